//! The buttons that save a figure.

use ambang_figures::plot::Figure;
use leptos::{prelude::*, task::spawn_local};
use wasm_bindgen::prelude::*;

use super::Warning;
use crate::{save, state::App};

#[wasm_bindgen(module = "/js/plot.js")]
extern "C" {
    #[wasm_bindgen(js_name = svgOf, catch)]
    async fn svg_of(figure: &str) -> Result<JsValue, JsValue>;
}

#[derive(Clone, Copy)]
pub enum Picture {
    Svg(Signal<String>),
    Plot(Signal<Option<Figure>>),
}

impl Picture {
    async fn save(self, title: &str, is_png: bool) -> Option<()> {
        let svg = match self {
            Self::Svg(svg) => svg.try_get_untracked()?,
            Self::Plot(figure) => {
                svg_of(&figure.try_get_untracked()??.for_print()).await.ok()?.as_string()?
            }
        };
        if is_png {
            save::png(&save::file_name(title, "png"), &svg).await.ok()?;
        } else {
            save::file(&save::file_name(title, "svg"), &svg, "image/svg+xml");
        }
        Some(())
    }
}

#[component]
pub fn Take(app: App, #[prop(into)] label: Signal<String>, picture: Picture) -> impl IntoView {
    let has_failed = RwSignal::new(false);
    let save_picture = move |is_png| {
        let title = label.get_untracked();
        spawn_local(async move {
            has_failed.try_set(picture.save(&title, is_png).await.is_none());
        })
    };
    let csv = if let Picture::Plot(figure) = picture {
        let save = move || {
            figure.get_untracked().inspect(|figure| {
                save::table(&label.read_untracked(), &figure.table, app.words.get_untracked())
            });
        };
        Some(take_button(app, label, "CSV", save))
    } else {
        None
    };
    view! {
        <div class="takes">
            {take_button(app, label, "SVG", move || save_picture(false))}
            {take_button(app, label, "PNG", move || save_picture(true))}
            {csv}
        </div>
        <Warning message=Signal::derive(move || has_failed.get().then(app.say("download-failed"))) />
    }
    .into_any()
}

pub fn take_button(
    app: App,
    label: Signal<String>,
    format: &'static str,
    save: impl Fn() + 'static,
) -> AnyView {
    let name = move || app.words.get().fill("download-as", &[("format", format), ("name", &label.read())]);
    view! { <button class="take" aria-label=name title=name on:click=move |_| save()>{format}</button> }
        .into_any()
}
