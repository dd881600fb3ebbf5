//! Each claim against values recomputed independently with SymPy and SciPy, to the digits given here.
#![cfg(test)]

use ambang_library::{Finding, Language, entries, entry};
use ambang_model::parse;
use ambang_solver::{Stable, System};

/// One line for each of the entry's claims, in order.
fn assert_findings(key: &str, expected: &[&str]) {
    let entry = entry(key).unwrap();
    let system = System::new(parse(&entry.text).unwrap());
    assert_eq!(entry.claims.len(), expected.len());
    for (claim, line) in entry.claims.iter().zip(expected) {
        let numbers = |finding: &Finding| match *finding {
            Finding::Number(value) | Finding::Share(value) => vec![value],
            Finding::Complex(parts) => parts.to_vec(),
            Finding::Count(count) => vec![count as f64],
            Finding::Stable(verdict) => vec![
                [1.0, f64::NAN, 0.0]
                    [[Stable::Yes, Stable::Open, Stable::No].binary_search(&verdict).unwrap()],
            ],
        };
        let found: Vec<f64> = entry.check(&system, claim).unwrap().ours.iter().flat_map(numbers).collect();
        let line = line.replace("unstable", "0.000").replace("stable", "1.000");
        assert_eq!(found.len(), line.split(' ').count(), "{line}");
        for (found, digits) in found.into_iter().zip(line.split(' ')) {
            let (mantissa, exponent) = digits.split_once('e').unwrap_or((digits, "0"));
            let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
            let half_a_digit = 0.5 * 10_f64.powi(exponent.parse::<i32>().unwrap() - decimals);
            assert!(
                (found - digits.parse::<f64>().unwrap()).abs() <= half_a_digit,
                "{}: {found} is not {digits}",
                claim.about.get(Language::English)
            );
        }
    }
}

#[test]
fn a_reason_is_given_exactly_where_the_values_differ() {
    for entry in entries() {
        let system = System::new(parse(&entry.text).unwrap());
        for claim in &entry.claims {
            let checked = entry.check(&system, claim).unwrap();
            assert_eq!(
                checked.agrees == Some(false),
                claim.why.is_some(),
                "{}: {checked:?}",
                claim.about.get(Language::English)
            );
            assert!(checked.printed.is_empty() || checked.printed.len() == checked.ours.len());
        }
    }
}

#[test]
fn filariasis() {
    assert_findings(
        "filariasis",
        &[
            "0.0142609",
            "-0.850 -0.140 -0.050 -0.016 -0.0085 -0.008 -0.008 stable",
            "-0.140 -0.050 -0.04 -0.008 -0.006 -0.03 -0.006 0.03 0.023 unstable",
            "-57.1 -1.24e6",
            "1.000000",
            "430337 2.8",
            "170.5 2.5",
            "164.7 16.3",
            "3596",
            "4066 878",
            "242e3 82",
            "0.2000 2.75",
            "1.718 0.9724",
        ],
    );
}

#[test]
fn malaria() {
    assert_findings("malaria", &["164.224", "unstable", "0.00720 1.854 1.181", "stable"]);
    assert_findings("malaria-as-printed", &["347.553", "unstable", "stable"]);

    let entry = entry("malaria").unwrap();
    let checked = entry.check(&System::new(parse(&entry.text).unwrap()), &entry.claims[2]).unwrap();
    for (printed, (expected, allowed)) in
        checked.printed.iter().zip([(-0.00717, 5e-6), (-1.848, 5e-4), (-1.181, 5e-4)])
    {
        assert!(
            matches!(printed, ambang_library::Printed::Formula(_, value) if (value - expected).abs() <= allowed),
            "{printed:?}"
        );
    }
}

#[test]
fn chikungunya() {
    assert_findings(
        "chikungunya",
        &[
            "6.05949",
            "6.05949",
            "0.842899 -0.072285 unstable",
            "0.843183 4.943e-5 3.047e-6",
            "stable",
            "0.97",
        ],
    );
}

#[test]
fn dengue() {
    // The last of the fifth line is equation 19 in the high season, where the factor is 0.13.
    assert_findings(
        "dengue",
        &[
            "20.3810",
            "7.38 27.86",
            "19.5075 stable",
            "0.0227855 199997",
            "0.000000 0.031777",
            "0.577442 0.307654 0.190108 0.126175",
        ],
    );
}

#[test]
fn leptospirosis() {
    assert_findings(
        "leptospirosis",
        &[
            "15.64171123",
            "15.64171123",
            "27.3000 55.56 70.00",
            "unstable",
            "0.0744 3.287 2.199 1.231 3.385 31.91",
            "-0.000692 stable",
            "1.545 1.000",
        ],
    );
}
