//! Changes to a model's text that leave the rest of it, comments included, as it was.

use crate::{Model, Setting, Values, name, number_text, syntax};

/// The text with a parameter, or a starting value named as `S(0)`, given this value. A new line is added if needed.
pub fn with_value(text: &str, setting: &str, value: f64) -> String {
    let bare = setting.strip_suffix("(0)").unwrap_or(setting);
    let text = syntax::with_plain_line_ends(text);
    let document = syntax::parse(&text);
    let is_it = |assignment: &&syntax::Assignment| {
        name::key(&assignment.name.text) == name::key(bare) && assignment.name.at_start == (bare != setting)
    };
    let Some([first, last]) =
        document.assignments.iter().find(is_it).and_then(|assignment| assignment.value_ends)
    else {
        return format!("{}\n{setting} = {}\n", text.trim_end(), number_text(value));
    };
    let offset = |line: usize, column: usize| {
        let start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        start + text[start..].chars().take(column - 1).map(char::len_utf8).sum::<usize>()
    };
    format!(
        "{}{}{}",
        &text[..offset(first.line, first.column)],
        number_text(value),
        &text[offset(last.line, last.column + last.length)..]
    )
}

impl Model {
    /// This model's `text` with `values` written into it.
    pub fn text_with(&self, text: &str, values: &Values) -> String {
        let parameters = (0..self.parameters.len())
            .filter(|index| values.parameters[*index] != self.parameters[*index].value)
            .map(Setting::Parameter);
        let starts =
            (0..values.starts.len()).filter(|index| values.starts[*index].is_some()).map(Setting::Start);
        parameters.chain(starts).fold(text.to_owned(), |text, setting| {
            with_value(&text, &self.setting_name(setting), self.value(values, setting))
        })
    }
}
