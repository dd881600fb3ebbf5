//! The choice of a map's parameters, ranges and scales.

use ambang_exchange::{AxisView, Map};
use ambang_solver::{Axis, Scale};
use ambang_words::Words;
use leptos::prelude::*;

use crate::{
    study::Study,
    widgets::{Choice, NumberField, Refusal, Toggle, parameter_options, rich},
};

/// `axes` are those of the map on screen.
#[component]
pub fn MapAxes(
    study: Study,
    choice: Memo<([usize; 2], Map)>,
    axes: Memo<Option<[Axis; 2]>>,
) -> impl IntoView {
    let app = study.app;
    let show = move |map: Map| study.change_view(|view| view.map = Some(map));
    let ready_made = move |[x, y]: &'static [String; 2]| {
        view! {
            <button
                aria-pressed=move || (choice.read().1.axes().map(|axis| &axis.name) == [x, y]).to_string()
                inner_html=move || rich(&app.words.get().list(&[format!("`{x}`"), format!("`{y}`")]))
                on:click=move |_| show(Map::over([x, y]))
            />
        }
    };
    let pairs = study.opened.read_value().library.map(|(entry, _)| {
        view! { <div class="switch" role="group" aria-label=app.say("map-pairs")>{entry.maps.iter().map(ready_made).collect_view()}</div> }
    });
    view! {
        <div class="map-axes">
            {pairs}
            <AxisControls study choice axes side=0 />
            <AxisControls study choice axes side=1 />
            <button
                class="link"
                disabled=move || choice.read().1.axes().iter().all(|axis| axis.range.is_none() && axis.log.is_none())
                on:click=move |_| show(Map::over(choice.get_untracked().1.axes().map(|axis| axis.name.as_str())))
            >
                {app.say("map-fit")}
            </button>
        </div>
    }
    .into_any()
}

#[component]
fn AxisControls(
    study: Study,
    choice: Memo<([usize; 2], Map)>,
    axes: Memo<Option<[Axis; 2]>>,
    side: usize,
) -> impl IntoView {
    let app = study.app;
    let name = Signal::derive(if side == 0 { app.say("map-across") } else { app.say("map-up") });
    let shown = Memo::new(move |_| axes.get().map(|axes| axes[side]));
    let is_log = Signal::derive(move || {
        choice.read().1.axes()[side].log.unwrap_or(shown.get().is_some_and(|axis| axis.scale == Scale::Log))
    });
    let ends = Memo::new(move |_| {
        choice.read().1.axes()[side]
            .range
            .or(shown.get().map(|axis| [axis.low, axis.high]))
            .unwrap_or([0.0, 1.0])
    });
    let edit = move |change: &dyn Fn(&mut Map)| {
        let (_, mut map) = choice.get_untracked();
        change(&mut map);
        let checked = study.opened.read_value().check_map(&map);
        checked.map(|_| study.change_view(|view| view.map = Some(map)))
    };
    let choose =
        move |key: String| {
            let Some(name) = key.parse().ok().and_then(|index: usize| {
                Some(study.model.read_untracked().parameters.get(index)?.name.clone())
            }) else {
                return;
            };
            drop(edit(&|map| {
                if map.axes()[1 - side].name == name {
                    std::mem::swap(&mut map.x, &mut map.y);
                } else {
                    *map.axes_mut()[side] = AxisView { name: name.clone(), log: None, range: None };
                }
            }));
        };
    let set_log = move |log: bool| {
        drop(edit(&|map| {
            let axis = &mut map.axes_mut()[side];
            (axis.log, axis.range) = (Some(log), axis.range.filter(|[low, _]| !log || *low > 0.0));
        }));
    };
    let end = move |which: usize, word: Signal<String>| {
        let commit = move |value: f64| {
            let mut range = ends.get_untracked();
            range[which] = value;
            let edited = edit(&|map| {
                let axis = &mut map.axes_mut()[side];
                (axis.log, axis.range) = (Some(is_log.get_untracked()), Some(range));
            });
            edited
                .map_err(|problem| Box::new(move |words: Words| words.scenario_problem(&problem)) as Refusal)
        };
        let label = Signal::derive(move || format!("{}: {}", name.get(), word.get()));
        view! { <span class="quiet">{word}</span><NumberField app label value=Signal::derive(move || ends.get()[which]) commit /> }
    };
    view! {
        <div class="axis">
            <Choice label=name options=parameter_options(study) chosen=Signal::derive(move || choice.read().0[side].to_string()) on_change=choose />
            <div class="ends">
                {end(0, Signal::derive(app.say("range-from")))}
                {end(1, Signal::derive(app.say("range-to")))}
            </div>
            <Toggle label=Signal::derive(app.say("log-scale")) is_on=is_log on_change=set_log />
        </div>
    }
    .into_any()
}
