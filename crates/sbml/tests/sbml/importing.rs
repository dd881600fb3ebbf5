use ambang_model::TimeUnit;
use ambang_sbml::import;
use ambang_solver::{Sampling, System};

use crate::{assert_curve, file, imported};

fn sir() -> String {
    file(
        r#"<listOfFunctionDefinitions><functionDefinition id="contact">[[<lambda><bvar> k </bvar><bvar> I </bvar>
          <bvar> S </bvar> (times k I S) </lambda>]]</functionDefinition></listOfFunctionDefinitions>
        <listOfUnitDefinitions><unitDefinition id="time"><listOfUnits><unit kind="second" multiplier="8.64" scale="4"/>
          </listOfUnits></unitDefinition></listOfUnitDefinitions>
        <listOfCompartments><compartment id="town" size="1"/></listOfCompartments>
        <listOfSpecies>
          <species id="S" name="healthy" compartment="town" initialAmount="1000"/>
          <species id="I" name="I" compartment="town" initialConcentration="1"/>
        </listOfSpecies>
        <listOfReactions>
          <reaction id="infect" name="infection">
            <listOfReactants><speciesReference species="S" stoichiometry="1"/>
              <speciesReference species="I" stoichiometry="1"/></listOfReactants>
            <listOfProducts><speciesReference species="I" stoichiometry="2"/></listOfProducts>
            <kineticLaw>[[(times town (@contact k S I))]]
              <listOfLocalParameters><localParameter id="k" value="0.001"/></listOfLocalParameters></kineticLaw>
          </reaction>
          <reaction id="recover">
            <listOfReactants><speciesReference species="I" stoichiometry="1"/></listOfReactants>
            <listOfProducts><speciesReference species="S" stoichiometry="1"/></listOfProducts>
            <kineticLaw>[[(times k I)]]
              <listOfLocalParameters><localParameter id="k" value="0.25"/></listOfLocalParameters></kineticLaw>
          </reaction>
        </listOfReactions>"#,
    )
}

#[test]
fn an_epidemic_reads_as_flows_and_has_its_r0() {
    let text = import(&sir()).unwrap();
    for line in ["S(0) = 1000 \"healthy\"", "I(0) = 1", "S -> I : k*S*I  # infection", "I -> S : k_recover*I"]
    {
        assert!(text.lines().any(|found| found == line), "{line} is not in\n{text}");
    }
    let model = imported(&sir());
    assert_eq!(model.time_unit, Some(TimeUnit::Day));
    // Logistic, with N = 1001, growth rate kN − γ and ceiling N − γ/k.
    assert_curve(&model, "I", |time| 751.0 / (1.0 + 750.0 * (-0.751 * time).exp()));
    let r0 = System::new(model.clone()).threshold(&model.defaults()).reproduction.unwrap().r0;
    assert!((r0 - 1.001 / 0.25).abs() < 1e-9, "{r0}");
}

#[test]
fn a_byte_order_mark_and_windows_line_ends_change_nothing() {
    let saved = format!("\u{feff}\r\n<?xml version=\"1.0\"?>\r\n{}", sir().replace('\n', "\r\n"));
    assert_eq!(import(&saved), import(&sir()));
}

#[test]
fn species_are_amounts_and_formulas_read_concentrations() {
    let model = imported(&file(
        r#"<listOfCompartments><compartment id="V" size="4"/><compartment id="W" size="1"/></listOfCompartments>
        <listOfSpecies>
          <species id="A" compartment="V" initialConcentration="3"/>
          <species id="B" compartment="V" initialAmount="-1" hasOnlySubstanceUnits="true"/>
          <species id="C" compartment="V" initialAmount="2" boundaryCondition="true"/>
          <species id="D" compartment="W" initialAmount="2"/>
        </listOfSpecies>
        <listOfRules><rateRule variable="W">[[1]]</rateRule><rateRule variable="D">[[3]]</rateRule></listOfRules>
        <listOfReactions><reaction id="r">
          <listOfReactants><speciesReference species="A" stoichiometry="2"/>
            <speciesReference species="C" stoichiometry="1"/></listOfReactants>
          <listOfProducts><speciesReference species="B" stoichiometry="5"/></listOfProducts>
          <kineticLaw>[[A]]</kineticLaw>
        </reaction></listOfReactions>"#,
    ));
    assert_curve(&model, "A", |time| 12.0 * (-time / 2.0).exp());
    assert_curve(&model, "B", |time| 29.0 - 30.0 * (-time / 2.0).exp());
    assert_curve(&model, "C", |_| 2.0);
    assert_curve(&model, "D", |time| (2.0 + 3.0 * time) * (1.0 + time));
}

#[test]
fn an_initial_assignment_is_worked_out_once() {
    let model = imported(&file(
        r#"<listOfParameters><parameter id="x" value="2"/><parameter id="y"/><parameter id="z" value="NaN"/>
          <parameter id="t" value="-3"/><parameter id="t_" value="100"/></listOfParameters>
        <listOfInitialAssignments><initialAssignment symbol="z">[[(plus x y t t_ TIME)]]</initialAssignment>
          </listOfInitialAssignments>
        <listOfRules><rateRule variable="x">[[t]]</rateRule>
          <assignmentRule variable="y">[[(plus (times 10 x) TIME)]]</assignmentRule></listOfRules>"#,
    ));
    assert_curve(&model, "y", |time| 20.0 - 29.0 * time);
    assert_curve(&model, "z", |_| 119.0);
}

#[test]
fn a_trigger_fires_at_the_start_only_if_its_initial_value_is_false() {
    for (test, initial_value, first_firing) in [
        ("(geq TIME 0)", true, f64::INFINITY),
        ("(geq TIME 0)", false, 0.0),
        ("(gt x 0)", true, f64::INFINITY),
        ("(gt x 0)", false, 0.0),
        ("(geq TIME 1.25)", false, 1.25),
        ("(eq TIME 1.25)", true, 1.25),
    ] {
        let model = imported(&file(&format!(
            r#"<listOfParameters><parameter id="x" value="1"/><parameter id="y" value="2"/></listOfParameters>
            <listOfEvents><event><trigger initialValue="{initial_value}">[[{test}]]</trigger><delay>[[0]]</delay>
              <listOfEventAssignments><eventAssignment variable="x">[[y]]</eventAssignment>
                <eventAssignment variable="y">[[x]]</eventAssignment></listOfEventAssignments></event></listOfEvents>"#
        )));
        assert_curve(&model, "y", |time| if time >= first_firing { 1.0 } else { 2.0 });
    }
}

#[test]
fn a_name_in_the_file_never_becomes_a_statement() {
    let name = "x&quot; \\&#10;extra = 1&#13;more = 2\u{2028}most = 3 #";
    let model = imported(&sir().replace("healthy", name).replace("infection", name));
    assert_eq!(model.parameters.len(), 2);
    assert_eq!(model.compartments[0].label.as_deref(), Some("x\" \\ extra = 1 more = 2 most = 3 #"));
}

#[test]
fn level_2_has_default_and_computed_stoichiometries() {
    let xml = file(
        r#"<listOfCompartments><compartment id="point" spatialDimensions="0"/></listOfCompartments>
        <listOfSpecies><species id="A" compartment="point" initialAmount="20"/>
          <species id="B" compartment="point" initialAmount="1"/></listOfSpecies>
        <listOfParameters><parameter id="seen"/></listOfParameters>
        <listOfRules><assignmentRule variable="seen">[[(times r A)]]</assignmentRule></listOfRules>
        <listOfReactions><reaction id="r">
          <listOfReactants><speciesReference species="A"/></listOfReactants>
          <listOfProducts><speciesReference species="B"><stoichiometryMath>[[TIME]]</stoichiometryMath>
            </speciesReference></listOfProducts>
          <kineticLaw>[[A]]<listOfParameters><parameter id="A" value="2"/></listOfParameters></kineticLaw>
        </reaction></listOfReactions>"#,
    );
    let model = imported(
        &xml.replace("level=\"3\"", "level=\"2\"").replace("level3/version2/core", "level2/version2"),
    );
    assert_curve(&model, "B", |time| 1.0 + time * time);
    assert_curve(&model, "seen", |time| 40.0 - 4.0 * time);
}

#[test]
fn an_optional_package_is_noted() {
    let package =
        r#"xmlns:l="http://www.sbml.org/sbml/level3/version1/layout/version1" l:required="false" level="#;
    let text = import(&file("<l:listOfLayouts/>").replace("level=", package)).unwrap();
    assert!(text.starts_with("# The optional SBML package \"layout\" is not read."), "{text}");
}

#[test]
fn a_run_stops_where_no_piece_applies() {
    let until = |end: f64| {
        imported(&file(&format!(
            r#"<listOfParameters><parameter id="x" value="1"/></listOfParameters><listOfRules>
            <rateRule variable="x">[[<piecewise><piece> 2 (lt TIME {end}) </piece></piecewise>]]</rateRule></listOfRules>"#
        )))
    };
    assert_curve(&until(9.0), "x", |time| 1.0 + 2.0 * time);
    let model = until(1.0);
    assert!(System::new(model.clone()).simulate(&model.defaults(), 4.0, Sampling::Even(9)).stop.is_some());
}
