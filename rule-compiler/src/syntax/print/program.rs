//! Prints a whole program: its options, its definitions and its body.

use super::{Style, entries};
use crate::input::Hits;
use crate::syntax::functions;
use crate::syntax::tree::{Case, Expr, Form, Head, Node, Program, Step};

pub fn program(program: &Program) -> String {
    let options = program.header.options;
    let zero = if options.divide_by_zero_is_zero { "#[divide_by_zero_is_zero] " } else { "" };
    let table = if let Form::Decision(decision) = &program.form { decision.table.as_ref() } else { None };
    // A test says itself that it ignores case, but a cell, a call or a key in brackets cannot.
    let needs_case = options.ignore_case && (table.is_some() || program.expressions().any(hides_case));
    let case = if needs_case { "#[ignore_case] " } else { "" };
    let hits = match options.hits {
        Some(Hits::Unique) => "#[unique] ",
        Some(Hits::Collect) => "#[collect] ",
        _ => "",
    };
    let options = format!("{hits}{zero}{case}");
    if let Some(table) = table {
        return [options.trim_end(), if options.is_empty() { "" } else { "\n" }, &table.text].concat();
    }
    let definitions = program.definitions.iter().map(|own| definition(&own.head, &Style::Source.print(&own.value)));
    let body = program.body.iter().map(|body| Style::Source.print(body));
    options + &definitions.chain(body).chain(entries::lines(&program.form)).collect::<Vec<_>>().join("\n")
}

pub fn definition(head: &Head, value: &str) -> String {
    let labelled =
        |label: &Option<String>, mark| label.as_ref().map(|label| format!("{label}{mark} ")).unwrap_or_default();
    match head {
        Head::Value(name) => format!("{name} := {value}."),
        Head::Sentence { label, article, selector, words } => {
            format!("{}{article} **{}** {words} if {value}.", labelled(label, '.'), selector.text)
        }
        Head::Shorthand { label, outcome } => format!("{}if {value} -> {outcome}.", labelled(label, ':')),
        Head::Heading => value.into(),
    }
}

fn hides_case(expr: &Expr) -> bool {
    let may_be_text = |step: &Step| matches!(step, Step::Index(key) if !matches!(key.node, Node::Number(_)));
    matches!(&expr.node, Node::Path(path) if path.steps.iter().any(may_be_text))
        || matches!(&expr.node, Node::Test(test) if test.case == Case::Ignored && functions::tester(test.relation).is_some())
        || expr.children().into_iter().any(hides_case)
}

/// What a definition is called in traces and messages.
pub fn title(head: &Head) -> String {
    match head {
        Head::Value(name) => format!("@{name}"),
        Head::Shorthand { outcome, .. } => outcome.clone(),
        Head::Heading => "the heading".into(),
        Head::Sentence { article, selector, words, .. } => format!("{article} {} {words}", selector.text),
    }
}
