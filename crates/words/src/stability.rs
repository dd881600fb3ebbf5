//! Equilibria, their stability, and where it changes.

use ambang_model::{Model, Symbol};
use ambang_solver::{Bifurcation, Cycle, Equilibrium, LandmarkKind, Multiplier, Stable, Test};

use crate::Words;

impl Words {
    pub fn stable(self, verdict: Stable) -> String {
        match verdict {
            Stable::Yes => self.say("is-stable"),
            Stable::No => self.say("is-unstable"),
            Stable::Open => self.say("cannot-tell"),
        }
    }

    pub fn holds(self, verdict: Stable) -> String {
        match verdict {
            Stable::Yes => self.say("holds"),
            Stable::No => self.say("fails"),
            Stable::Open => self.say("left-open"),
        }
    }

    /// With a number if there are several.
    pub fn endemic_name(self, index: usize, count: usize) -> String {
        if count > 1 {
            format!("{} {}", self.say("endemic-state"), index + 1)
        } else {
            self.say("endemic-state")
        }
    }

    pub fn amount(self, value: f64, digits: usize) -> String {
        if value.is_nan() { self.say("depends-on-run") } else { self.number(value, digits) }
    }

    /// The verdict, why, and whether the two methods agree.
    pub fn stability(self, equilibrium: &Equilibrium) -> String {
        let Some(stability) = &equilibrium.stability else { return self.say("no-jacobian") };
        let sentences = [
            Some(match stability.verdict() {
                Stable::Yes => self.say("verdict-stable"),
                Stable::No => self.say("verdict-unstable"),
                Stable::Open => self.say("verdict-open"),
            }),
            match stability.by_routh_hurwitz {
                None => Some(self.say("hurwitz-too-large")),
                _ if stability.verdict() == Stable::Open => None,
                Some(Stable::Open) => Some(self.say("hurwitz-open")),
                Some(_) => Some(self.say("hurwitz-agrees")),
            },
            (stability.zeros_set_aside > 0)
                .then(|| self.fill("zeros-set-aside", &[("count", &stability.zeros_set_aside.to_string())])),
        ];
        sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    pub fn cycle_stability(self, cycle: &Cycle) -> String {
        match cycle.verdict {
            Stable::Yes => self.say("cycle-stable"),
            Stable::No => self.say("cycle-unstable"),
            Stable::Open => self.say("cycle-open"),
        }
    }

    pub fn residual(self, residual: f64) -> String {
        self.fill("residual", &[("value", &self.number(residual.max(f64::EPSILON), 1))])
    }

    pub fn complex(self, [real, imaginary]: [f64; 2], digits: usize) -> String {
        match imaginary {
            0.0 => self.number(real, digits),
            _ => format!(
                "{} {} {}\u{a0}i",
                self.number(real, digits),
                if imaginary < 0.0 { '−' } else { '+' },
                self.number(imaginary.abs(), digits)
            ),
        }
    }

    pub fn multiplier(self, Multiplier { log_size, angle, is_bound }: Multiplier) -> String {
        let decades = log_size / std::f64::consts::LN_10;
        match log_size.exp() {
            size if size < 1e-5 => "≈ 0".into(),
            _ if is_bound => self.fill("multiplier-below", &[("value", &self.power_of_ten(decades.ceil()))]),
            _ if decades > 5.0 => format!(
                "≈ {}{}",
                if angle.cos() < 0.0 { "−" } else { "" },
                self.power_of_ten(decades.round())
            ),
            size => self.complex(
                [size * angle.cos(), if angle.sin().abs() < 1e-12 { 0.0 } else { size * angle.sin() }],
                4,
            ),
        }
    }

    /// Such as `a_3` or `Δ_2`.
    pub fn test(self, test: Test) -> String {
        match test {
            Test::Coefficient(index) => format!("`a_{index}`"),
            Test::Determinant(index) => format!("`Δ_{index}`"),
        }
    }

    pub fn landmark(self, kind: LandmarkKind) -> String {
        match kind {
            LandmarkKind::Threshold => self.say("landmark-threshold"),
            LandmarkKind::Backward => self.say("landmark-backward"),
            LandmarkKind::Fold => self.say("landmark-fold"),
            LandmarkKind::Hopf => self.say("landmark-hopf"),
            LandmarkKind::Exchange => self.say("landmark-exchange"),
        }
    }

    /// A sentence for each landmark.
    pub fn landmarks(self, model: &Model, bifurcation: &Bifurcation) -> Vec<String> {
        let name = model.name(Symbol::Parameter(bifurcation.axis.parameter));
        let mut sentences: Vec<String> = (bifurcation.landmarks.iter())
            .map(|landmark| {
                let arguments = [("place", &*format!("`{name}` = {}", self.located(landmark.value, 5)))];
                match landmark.kind {
                    LandmarkKind::Threshold => self.fill("at-threshold", &arguments),
                    LandmarkKind::Backward => self.fill("at-backward", &arguments),
                    LandmarkKind::Fold => self.fill("at-fold", &arguments),
                    LandmarkKind::Hopf => self.fill("at-hopf", &arguments),
                    LandmarkKind::Exchange => self.fill("at-exchange", &arguments),
                }
            })
            .collect();
        sentences.extend(sentences.is_empty().then(|| self.say("no-landmarks")));
        sentences.extend(bifurcation.is_seasonal.then(|| self.say("bifurcation-seasonal")));
        sentences
    }
}
