//! Units of time. No value is ever converted: the unit only names the axis.

use ambang_model::TimeUnit;
use roxmltree::Node;

use crate::xml;

const DAY: f64 = 86_400.0;

pub fn seconds(unit: TimeUnit) -> f64 {
    DAY * match unit {
        TimeUnit::Day => 1.0,
        TimeUnit::Week => 7.0,
        TimeUnit::Month => 365.25 / 12.0,
        TimeUnit::Year => 365.25,
    }
}

pub fn time_unit<'a>(model: Node<'a, 'a>) -> Option<TimeUnit> {
    // Level 2 redefines the built-in unit "time".
    let id = model.attribute("timeUnits").unwrap_or("time");
    let definition =
        xml::list(model, "listOfUnitDefinitions").find(|unit| unit.attribute("id") == Some(id))?;
    let [unit] = xml::list(definition, "listOfUnits").collect::<Vec<_>>()[..] else { return None };
    let number = |attribute, default| Some(xml::number(unit, attribute).ok()?.unwrap_or(default));
    if unit.attribute("kind") != Some("second") || number("exponent", 1.0)? != 1.0 {
        return None;
    }
    let length = number("multiplier", 1.0)? * 10_f64.powf(number("scale", 0.0)?);
    // Files give a month 30 or 31 days, and a year 360 to 366.
    TimeUnit::ALL.into_iter().find(|unit| (length / seconds(*unit) - 1.0).abs() < 0.02)
}
