//! LaTeX as papers write it, and the model text that the mathematics calls for.
#![cfg(test)]

use ambang_latex::{Note, convert, is_latex};
use ambang_library::Language;
use ambang_model::{Blank, parse};
use ambang_words::Words;
use proptest::prelude::*;

fn lines(latex: &str, answers: &[usize]) -> String {
    convert(latex, answers).text.lines().collect::<Vec<_>>().join("; ")
}

fn assert_read(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|(latex, expected)| {
        let found = (lines(latex, &[]), convert(latex, &[]).questions);
        (found != (expected.to_string(), vec![])).then(|| format!("{latex}\n  {found:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn a_system_reads_the_same_in_any_layout() {
    let layouts = [
        r"\begin{align} \frac{dS}{dt} &= -\beta SI, \label{eq:s} \\[2mm] \frac{dI}{dt} &= \beta SI - \gamma I. \end{align}",
        r"\begin{eqnarray*} \dot S &=& -\beta S I \nonumber \\ \dot{I} & = & \beta S I \\ && - \gamma I \end{eqnarray*}",
        r"\[ \begin{cases} S'(t) = -\beta S(t)I(t), \\ I^{\prime}(t) = \beta S(t) I(t) - \gamma I(t) \end{cases} \]",
        r"\left\{ \begin{array}{rcl} \dfrac{\mathrm{d}S}{\mathrm{d}t} &=& -\beta \cdot S \times I \\
          \displaystyle\frac{{\rm d}I}{{\rm d}t} &=& \beta SI - \gamma I \end{array} \right.",
        "\\frac{d}{dt}S = -βSI % loss = gain\r\n\\frac{d}{dt} I(t) = βSI −\r\n γI",
        r"$$\frac{dS}{dt} = -\beta SI \quad (1)$$ and then we have $$dI/dt = \beta SI - \gamma I \tag{2}$$",
        r"\frac{dS}{dt} = -\beta SI \frac{dI}{dt} = \beta SI - \gamma I (2)",
        r"S' &= -\beta SI & I' &= \beta SI - \gamma I \end{aligned}$$",
        r"\dot S = -\beta SI \quad\text{and}\quad \dot I = \beta.S.I - \gamma I, \qquad t \ge 0",
        r"\left\{ {\begin{array}{*{20}{c}} {\frac{{dS}}{{dt}} = - \beta SI}\\ {\frac{{dI}}{{dt}} = \beta SI - \gamma I} \end{array}} \right.",
        r"\begin{subequations}\begin{align} {dS \over dt} &= -\beta SI \\ \dv{I}{t} &= \beta SI - \gamma I \end{align}\end{subequations}",
    ];
    assert_read(&layouts.map(|latex| (latex, "dS/dt = -beta*S*I; dI/dt = beta*S*I - gamma*I")));
    assert!(layouts.into_iter().all(is_latex));
}

#[test]
fn expressions_keep_their_meaning() {
    assert_read(&[
        (r"\frac{dS_h}{dt} &= A_h - (1-\alpha)\gamma S_h I_v", "dS_h/dt = A_h - (1 - alpha)*gamma*S_h*I_v"),
        (r"x = \frac{a+b}{c d}\left[1-\frac12\right]", "x = (a + b)/(c*d)*(1 - 1/2)"),
        (r"x = a - (b - c) - \{d + e\}", "x = a - (b - c) - (d + e)"),
        (
            r"x = e^{-\mu t} + \exp\left(-a\right) + \sqrt{b} + \sqrt[3]{c}",
            "x = exp(-mu*t) + exp(-a) + sqrt(b) + c^(1/3)",
        ),
        (r"\beta(t) = \beta_0(1 + a\cos(2\pi t/365))", "beta = beta_0*(1 + a*cos(2*pi*t/365))"),
        (r"x = \sin^2 \omega t + \max\{0,1-a\} + |b|", "x = sin(omega*t)^2 + max(0, 1 - a) + abs(b)"),
        (r"\beta = 0{,}5; \mu = 2 \times 10^{-3}, S(0) = 10\,000", "beta = 0.5; mu = 0.002; S(0) = 10000"),
        (
            r"a = 0,25, b = 1,000,000, c = 5\%, d = 1e-3 \text{ per day}",
            "a = 0.25; b = 1000000; c = 0.05; d = 0.001",
        ),
        (r"I(0) = R(0) = 0, S(0) = N - I(0) > 0", "I(0) = 0; R(0) = 0; S(0) = N - I(0)"),
        (
            r"x = \gamma_{m1 \to h} I_{m_1} \bar{S}_h \overline{S_h} \beta_{\text{max}}",
            "x = gamma_m1_h*I_m1*S_h_bar*S_h_bar*beta_max",
        ),
        (r"\dot{S}^h = -\beta^* S^h I^2 - S^{(1)}", "dS_h/dt = -beta_star*S_h*I^2 - S_1"),
        (r"x = \phi\varphi\varepsilon S_hI_v", "x = phi*varphi*epsilon*S_h*I_v"),
        (r"\frac{dSh}{dt} = -bShIv \\ \frac{dIv}{dt} = 0", "dSh/dt = -b*Sh*Iv; dIv/dt = 0"),
        (r"I' = f(I) - I \\ f(I) = \frac{I^2}{1+I}", "dI/dt = f - I; f = I^2/(1 + I)"),
        (
            r"u(t) = \begin{cases} 1, & \text{if } 2 \le t < 5 \\ 0 & \text{otherwise} \end{cases}",
            "u = if(2 <= t and t < 5, 1, 0)",
        ),
        (r"S' = \pi - S, \pi = 3", "dS/dt = pi_ - S; pi_ = 3"),
        (r"x = {\mu _h}{S_h}\left( {a + b} \right)", "x = mu_h*S_h*(a + b)"),
    ]);
}

#[test]
fn a_real_doubt_is_asked_once_and_the_answer_is_followed() {
    for (latex, first, second) in [
        (r"x = a/bc + b + c", "x = a/(b*c) + b + c", "x = a*c/b + b + c"),
        (r"x = 1/2 y", "x = 1*y/2", "x = 1/(2*y)"),
        (r"S' = ab S + ab", "dS/dt = a*b*S + a*b", "dS/dt = ab*S + ab"),
        (r"S' = S/Nh", "dS/dt = S/Nh", "dS/dt = S/(N*h)"),
        (r"S' = \pi - S", "dS/dt = pi_ - S", "dS/dt = pi - S"),
        (r"I' = f(I)", "dI/dt = f_of_I", "dI/dt = f*I"),
        (r"S' = \beta^h S", "dS/dt = beta_h*S", "dS/dt = beta^h*S"),
        (r"S' = \beta_hv S", "dS/dt = beta_h*v*S", "dS/dt = beta_hv*S"),
        (r"\dot s = -\mu S", "dS/dt = -mu*S", "ds/dt = -mu*S"),
        (r"S' = k(t - 5)", "dS/dt = k*(t - 5)", "dS/dt = k_of_t"),
        (r"N = 1{,}000", "N = 1000", "N = 1"),
        (r"x = \log y", "x = ln(y)", "x = ln(y)/ln(10)"),
        (r"S' = a \\ S' = b", "dS/dt = a; # dS/dt = b", "dS/dt = b; # dS/dt = a"),
    ] {
        assert_eq!([lines(latex, &[]), lines(latex, &[1]), lines(latex, &[9])], [first, second, first]);
        assert_eq!(convert(latex, &[]).questions.len(), 1, "{latex}");
    }
}

#[test]
fn what_cannot_be_read_is_named_and_stays_as_a_mistake() {
    for latex in [
        r"S' = -\beta S(t-\tau)",
        r"S' = \sum_{j} \beta_j S",
        r"S' = \int_0^t S",
        r"S' = \frac{dN}{dt} - S",
        r"S' = 1 - dN/dt",
        r"S' = (a + b",
        r"S' = a -",
        r"S' = a \pm b",
        r"S' = a{b + c}",
        r"S' = 1.2.3",
        r"c = 5%",
        r"\frac{d^2S}{dt^2} = -S",
        r"D^\alpha S = -S",
    ] {
        let conversion = convert(latex, &[]);
        assert!(matches!(conversion.notes[0], Note::Unreadable { .. }), "{latex}: {conversion:?}");
        assert!(conversion.text.contains(latex), "{conversion:?}");
        assert!(parse(&conversion.text).unwrap_err().iter().any(|it| Blank::of(&it.problem).is_none()));
    }
}

#[test]
fn whatever_is_left_out_has_a_note_in_both_languages() {
    let notes = convert(r"$S' = \pi - u(t) S$ where we know $S + I = 1$, $S' = \pi - u(t)S$", &[]).notes;
    assert_eq!(notes[..2], [Note::LeftOut("where we know".into()), Note::LeftOut("S + I = 1".into())]);
    assert!(
        notes.contains(&Note::Repeated("dS/dt".into()))
            && notes.contains(&Note::UndefinedFunction("u".into()))
    );
    for note in
        notes.iter().chain(&convert(r"x = \foo, y =, z = 1, z = 2", &[]).notes).chain([&Note::TooLong])
    {
        let [first, second] = Language::ALL.map(|language| note.say(Words(language)));
        assert!(first != second && !first.contains('{') && !second.contains('{'), "{first}");
    }
}

#[test]
fn model_text_is_not_latex() {
    for text in
        ["", "dS/dt = -b*S # \\beta S", "b = 1 \"\\beta_{h}\"", "S -> I : \\beta*S\nb = 1", "S' = −β·S"]
    {
        assert!(!is_latex(text), "{text}");
    }
}

#[test]
fn long_and_deep_input_ends() {
    for piece in [
        "(", "{", r"\frac{", r"\sin", r"\bar", "a^{", "a/b ", "a", "1", "a=", "\n", r"\log(", "|", "a/(",
        "a_b",
    ] {
        for count in [25, 4000] {
            for close in ["", ")", "}", ")b"] {
                convert(&format!("S' = {}x{}", piece.repeat(count), close.repeat(count)), &[]);
            }
        }
    }
    assert_eq!(convert(&"x".repeat(60_000), &[]).notes, [Note::TooLong]);
}

const PIECES: &str = r"\frac{dS}{dt}= S'= x= \frac \dot \bar \sqrt \sin \log \max \text \mathrm \left \right. \begin{cases}
    \end{cases} \\ \quad \pi \beta { } ( ) [ ] | _ ^ & $ % = < + - / . , ' * S I ab e d t 0 1 10 β é \ (t) {,}";

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, failure_persistence: None, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_text_converts(text in "\\PC{0,60}") {
        is_latex(&text);
        convert(&text, &[]);
    }

    #[test]
    fn answers_never_change_the_questions_and_what_is_read_is_model_text(
        pieces in prop::collection::vec(prop::sample::select(PIECES.split_whitespace().collect::<Vec<_>>()), 0..14),
        space in "[ ]?",
        answers in prop::collection::vec(0..3_usize, 0..4),
    ) {
        let latex = format!("S' = {}", pieces.join(&space));
        let conversion = convert(&latex, &answers);
        prop_assert_eq!(&conversion.questions, &convert(&latex, &[]).questions);
        if !conversion.text.contains('?') {
            let problems = format!("{:?}", parse(&conversion.text).err());
            let is_syntax = ["Unexpected", "MissingTimes", "Stray"].iter().any(|kind| problems.contains(kind));
            prop_assert!(!is_syntax, "{} {}", latex, problems);
        }
    }
}
