//! Prints a lowered program, as `Display` and `fields()` show it.

use std::collections::HashSet;

use rule_core::quoting::quoted;

use super::program::{Decision, Form, Program};
use super::tree::{Assertion, Expr, Lowered, Node, Path, Root, Step};
use crate::input::Hits;
use crate::input::names::is_name;
use crate::syntax::functions;
use crate::syntax::print::{Printable, Style, definition, item_names};
use crate::syntax::tree::{self, Case, Head, Row};

impl Printable for Lowered {
    fn path(style: Style, path: &Path) -> String {
        if let (Some(constant), [_, rest @ ..]) = (&path.constant, &path.steps[..]) {
            return style.steps(constant.to_string(), rest);
        }
        let root = match (&path.root, &path.origin) {
            (Root::Value(value), _) => style.root(value),
            (_, Some(origin)) if style == Style::Rooted => format!("$.{origin}"),
            _ => path.qualifier.clone().unwrap_or_default(),
        };
        style.steps(root, &path.steps)
    }

    fn sort_key(path: &Path) -> String {
        path.spellings.join(".")
    }
}

impl Path {
    /// The path as `fields()` lists it, such as `Order.items.price`. `None` if it lies in no subject.
    pub fn in_full(&self) -> Option<String> {
        Some(Style::Brief.steps(self.origin.clone()?, &self.steps))
    }
}

/// The paths that the program reads, in the order in which they are written, and once each.
pub fn fields(program: &Program) -> Vec<String> {
    fn visit(expr: &Expr, found: &mut impl FnMut(String)) {
        let mut children = expr.children().into_iter();
        if let Node::Path(path) = &expr.node {
            let roots = usize::from(matches!(path.root, Root::Value(_)));
            children.by_ref().take(roots).for_each(|root| visit(root, found));
            path.in_full().filter(|_| !path.steps.is_empty() && path.constant.is_none()).map(&mut *found);
        }
        children.for_each(|child| visit(child, found));
    }
    let (mut fields, mut seen) = (Vec::new(), HashSet::new());
    // Only the proofs read `#[covers(...)]`.
    for expr in program.expressions().filter(|expr| program.covers().is_none_or(|covers| covers.id != expr.id)) {
        visit(expr, &mut |path| fields.extend(seen.insert(path.clone()).then_some(path)));
    }
    fields
}

/// The whole program, as text that parses back to it.
pub fn program(program: &Program) -> String {
    let options = program.options;
    let zero = if options.divide_by_zero_is_zero { "#[divide_by_zero_is_zero] " } else { "" };
    let table = if let Form::Decision(decision) = &program.form { decision.table.as_ref() } else { None };
    let case = if needs_ignore_case(program) { "#[ignore_case] " } else { "" };
    let hits = match options.hits {
        Some(Hits::Unique) => "#[unique] ",
        Some(Hits::Collect) => "#[collect] ",
        _ => "",
    };
    let covers =
        program.covers().map(|inputs| format!("#[covers({})] ", Style::Source.print(inputs))).unwrap_or_default();
    let mut options = format!("{hits}{covers}{zero}{case}");
    if table.is_some() && options.pop().is_some() {
        options.push('\n');
    }
    let definitions = program.definitions.iter().filter(|named| !matches!(named.head, Head::Heading));
    let definitions = definitions.map(|named| definition(&named.head, &Style::Source.print(&named.value)));
    options + &definitions.chain(lines(&program.form)).collect::<Vec<_>>().join("\n")
}

/// Whether `#[ignore_case]` says more than the tests do. A test notes that it ignores case, but a cell, a call or a key
/// in brackets does not.
pub fn needs_ignore_case(program: &Program) -> bool {
    let is_table = matches!(&program.form, Form::Decision(decision) if decision.table.is_some());
    program.options.ignore_case && (is_table || program.expressions().any(hides_case))
}

fn hides_case(expr: &Expr) -> bool {
    let may_be_text = |key: &Expr| !matches!(key.node, Node::Number(_));
    matches!(&expr.node, Node::Path(path) if path.steps.iter().filter_map(Step::key).any(may_be_text))
        || matches!(&expr.node, Node::Test(test) if test.case == Case::Ignored && functions::test_name(test.relation).is_some())
        || expr.children().into_iter().any(hides_case)
}

fn lines(form: &Form) -> Vec<String> {
    match form {
        Form::Single { result, is_written } => Vec::from_iter(is_written.then(|| Style::Source.print(result))),
        Form::Checks(checks) => checks.iter().map(|check| check_text(check) + ";").collect(),
        Form::Decision(decision) => match &decision.table {
            Some(table) => vec![table.text.clone()],
            None => decision.rows.iter().map(|row| row_text(decision, row)).collect(),
        },
    }
}

/// The name of a check or a row, with its colon.
fn label(name: &str) -> String {
    let is_word = is_name(name) && !name.starts_with(|c: char| c.is_ascii_digit());
    if is_word { format!("{name}: ") } else { format!("{}: ", quoted(name)) }
}

/// Prints an expression in a check or a row, in parentheses if a field in it is named like a keyword.
fn among_keywords<S: Printable>(expr: &tree::Expr<S>) -> String {
    let text = Style::Source.print(expr);
    let mut names = text.split(' ').filter_map(|word| word.trim_start_matches('-').split(['.', '[']).next());
    let has_keyword = names.any(|name| ["when", "require", "warn", "otherwise"].contains(&name));
    if has_keyword { format!("({text})") } else { text }
}

/// An entry of `checks!`, with those that follow it after `then`.
fn check_text(mut tree: &Expr) -> String {
    let Some(assertion) = tree.assertion().0 else { return Style::Source.print(tree) };
    let Assertion { name, is_named, is_warning, when, condition, blamed, values, declared, message, next } = assertion;
    let mut text = if *is_named { label(name) } else { String::new() };
    while let Node::Quantified(_, each) = &tree.node {
        text += &format!("for {} in {} ", item_names(each), Style::Source.listed(each));
        tree = &each.body;
    }
    text.extend(when.as_ref().map(|when| format!("when {} ", among_keywords(when))));
    text.extend([if *is_warning { "warn " } else { "require " }, &among_keywords(condition)]);
    let clause = |word: &str, items: Vec<String>| (!items.is_empty()).then(|| format!(" {word} {}", items.join(", ")));
    text.extend(clause("at", blamed.iter().map(among_keywords).collect()));
    text.extend(message.as_ref().map(|message| format!(" otherwise {}", quoted(&message.written))));
    let declared = values[..*declared].iter().map(|(name, value)| format!("{name} = {}", among_keywords(value)));
    text.extend(clause("with", declared.collect()));
    text.extend(next.as_ref().map(|next| format!(" then {}", check_text(next))));
    text
}

/// A row of a decision that is no table.
fn row_text(decision: &Decision, row: &Row) -> String {
    let values =
        row.outcomes.iter().map(|outcome| &decision.outcomes[*outcome]).map(|outcome| match &outcome.formula {
            Some(formula) => among_keywords(formula),
            None => among_keywords(&outcome.operand.value),
        });
    let (name, result) = (row.name.as_deref().map(label).unwrap_or_default(), String::from_iter(values));
    match row.conditions.first().and_then(|only| decision.conditions[*only].tree.as_ref()) {
        Some(condition) => format!("{name}when {} then {result};", among_keywords(condition)),
        None => format!("{name}otherwise {result};"),
    }
}
