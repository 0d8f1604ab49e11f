//! Prints the entries of `checks!` and the rows of a list.

use rule_core::quoting::quoted;

use super::Style;
use crate::syntax::tree::{Decision, Expr, Form, Node, Requirement, Row};

pub fn lines(form: &Form) -> Vec<String> {
    let line = |name: &Option<String>, entry: String| match name {
        Some(name) => format!("{name}: {entry};"),
        None => format!("{entry};"),
    };
    match form {
        Form::Single => Vec::new(),
        Form::Checks(checks) => checks.iter().map(|check| line(&check.name, looped(&check.tree))).collect(),
        Form::Decision(decision) => decision.rows.iter().map(|own| line(&own.name, row(decision, own))).collect(),
    }
}

fn looped(tree: &Expr) -> String {
    let Node::Quantified(_, each) = &tree.node else { return Style::Source.print(tree) };
    format!("for {} in {} {}", each.item.as_deref().unwrap_or("it"), Style::Source.listed(each), looped(&each.body))
}

/// An expression among keywords, which a field in it may be called as.
fn part(style: Style, expr: &Expr) -> String {
    let text = style.print(expr);
    let mut names = text.split(' ').filter_map(|word| word.trim_start_matches('-').split(['.', '[']).next());
    let has_keyword = names.any(|name| ["when", "require", "otherwise"].contains(&name));
    if has_keyword { format!("({text})") } else { text }
}

pub fn requirement(style: Style, Requirement { when, condition, words, values }: &Requirement) -> String {
    let when = when.as_ref().map(|when| format!("when {} ", part(style, when))).unwrap_or_default();
    let mut values = values.iter().map(|value| match style.print(value) {
        // `{{` would be a brace.
        text if text.starts_with('{') => format!("{{ {text} }}"),
        text => format!("{{{text}}}"),
    });
    let pieces =
        words.iter().flat_map(|words| [words.replace('{', "{{").replace('}', "}}"), values.next().unwrap_or_default()]);
    let message =
        if words.is_empty() { String::new() } else { format!(" otherwise {}", quoted(&pieces.collect::<String>())) };
    format!("{when}require {}{message}", part(style, condition))
}

fn row(decision: &Decision, row: &Row) -> String {
    let values = row.outcomes.iter().map(|outcome| part(Style::Source, &decision.outcomes[*outcome].operand.value));
    let shape = &decision.shapes[row.shape];
    let result = match &shape.path {
        None => values.collect(),
        Some(path) => {
            let fields: Vec<_> =
                shape.fields.iter().zip(values).map(|(field, value)| format!("{}: {value}", field.text)).collect();
            format!("{} {{ {} }}", path.written, fields.join(", "))
        }
    };
    match row.conditions.first().and_then(|only| decision.conditions[*only].tree.as_ref()) {
        Some(condition) => format!("when {} then {result}", part(Style::Source, condition)),
        None => format!("otherwise {result}"),
    }
}
