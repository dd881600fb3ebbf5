//! An XML tree that escapes all text as it is written.

pub struct Element {
    tag: &'static str,
    attributes: Vec<(&'static str, String)>,
    content: Vec<Content>,
}

enum Content {
    Text(String),
    Child(Element),
}

impl Element {
    pub fn new(tag: &'static str) -> Self {
        Self { tag, attributes: Vec::new(), content: Vec::new() }
    }

    /// A `listOf…`, which is left out when it is empty.
    pub fn list(tag: &'static str, members: impl IntoIterator<Item = Self>) -> Option<Self> {
        Some(Self::new(tag).children(members)).filter(|list| !list.content.is_empty())
    }

    pub fn with(self, attribute: &'static str, value: impl ToString) -> Self {
        self.with_any(attribute, Some(value))
    }

    pub fn with_any(mut self, attribute: &'static str, value: Option<impl ToString>) -> Self {
        self.attributes.extend(value.map(|value| (attribute, value.to_string())));
        self
    }

    pub fn text(mut self, text: &str) -> Self {
        self.content.push(Content::Text(text.into()));
        self
    }

    pub fn child(self, child: Self) -> Self {
        self.children([child])
    }

    pub fn children(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.content.extend(children.into_iter().map(Content::Child));
        self
    }

    pub fn document(&self) -> String {
        let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        self.write(Some(0), &mut text);
        text + "\n"
    }

    /// With no depth, all on one line.
    fn write(&self, depth: Option<usize>, out: &mut String) {
        *out += &format!("<{}", self.tag);
        for (attribute, value) in &self.attributes {
            *out += &format!(" {attribute}=\"{}\"", escaped(value));
        }
        if self.content.is_empty() {
            return out.push_str("/>");
        }
        out.push('>');
        let depth = depth.filter(|_| self.tag != "math");
        let line_at =
            |extra: usize| depth.map(|depth| format!("\n{}", "  ".repeat(depth + extra))).unwrap_or_default();
        for part in &self.content {
            *out += &line_at(1);
            match part {
                Content::Text(text) => *out += &escaped(text),
                Content::Child(child) => child.write(depth.map(|depth| depth + 1), out),
            }
        }
        *out += &format!("{}</{}>", line_at(0), self.tag);
    }
}

fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        match letter {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\t' | '\n' | '\r' => escaped += &format!("&#{};", u32::from(letter)),
            // XML 1.0 cannot hold these in any spelling.
            ..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ => escaped.push(letter),
        }
    }
    escaped
}
