use std::f64::consts::{E, FRAC_PI_3, FRAC_PI_4, FRAC_PI_6, LN_2};

use crate::{file, imported};

fn value(formula: &str) -> f64 {
    let model = imported(&file(&format!(
        r#"<listOfParameters><parameter id="y"/></listOfParameters>
        <listOfRules><assignmentRule variable="y">[[{formula}]]</assignmentRule></listOfRules>"#
    )));
    model.reader_at_start(&model.defaults())(model.find("y").unwrap())
}

#[test]
fn operators_have_their_mathematical_values() {
    // sinh ln 2 = 3/4, cosh ln 2 = 5/4 and tanh ln 2 = 3/5.
    for (formula, expected) in [
        ("(minus 5 (minus 3 (minus 1)))", 1.0),
        ("(divide 12 (divide 6 (times 2 -1)))", -4.0),
        ("(power -2 2)", 4.0),
        ("(power (power 2 3) 2)", 64.0),
        ("(plus (plus) (times) (min 4) (max 1 3 2))", 8.0),
        ("(root 9)", 3.0),
        ("(root <degree> 3 </degree> 8)", 2.0),
        ("(log 1000)", 3.0),
        ("(log <logbase> 2 </logbase> 32)", 5.0),
        ("(quotient -7 2)", -3.0),
        ("(rem -7 2)", -1.0),
        ("(sec (divide <pi/> 3))", 2.0),
        ("(csc (divide <pi/> 6))", 2.0),
        ("(cot (arctan 4))", 0.25),
        ("(sech (ln 2))", 0.8),
        ("(csch (ln 2))", 4.0 / 3.0),
        ("(coth (ln 2))", 5.0 / 3.0),
        ("(arcsec 2)", FRAC_PI_3),
        ("(arccsc 2)", FRAC_PI_6),
        ("(arccot 1)", FRAC_PI_4),
        ("(arcsinh -0.75)", -LN_2),
        ("(arccsch (divide 4 3))", LN_2),
        ("(arccosh 1.25)", LN_2),
        ("(arcsech 0.8)", LN_2),
        ("(arctanh 0.6)", LN_2),
        ("(arccoth (divide 5 3))", LN_2),
        ("<exponentiale/>", E),
        (r#"<cn~type="e-notation">1.5<sep/>-3</cn>"#, 0.0015),
        (r#"<cn~type="rational">1<sep/>4</cn>"#, 0.25),
        ("<cn>1<!--x-->2</cn>", 12.0),
        ("(lt 1 2 2)", 0.0),
        ("(xor <true/> <true/> <true/>)", 1.0),
        ("(xor <true/> 5)", 0.0),
        ("(implies <false/> <false/>)", 1.0),
        ("(not (and (leq 1 1) (or (gt 1 2) (neq 1 1))))", 1.0),
        (
            "<piecewise><piece> 1 <false/></piece><piece> 2 <true/></piece><piece> 3 <true/></piece></piecewise>",
            2.0,
        ),
    ] {
        assert!((value(formula) - expected).abs() < 1e-13, "{formula} is {}", value(formula));
    }
}
