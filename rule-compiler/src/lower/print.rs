//! Prints a lowered program, as `Display` and `fields()` show it.

use std::collections::HashSet;

use super::program::{Decision, Form, Program};
use super::tree::{Expr, Lowered, Node, Path, Root, Step};
use crate::input::Hits;
use crate::syntax::functions;
use crate::syntax::print::{Printable, Style, definition};
use crate::syntax::tree::{Case, Row};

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
    for expr in program.expressions() {
        visit(expr, &mut |path| fields.extend(seen.insert(path.clone()).then_some(path)));
    }
    fields
}

/// The whole program, as text that parses back to it.
pub fn program(program: &Program) -> String {
    let options = program.options;
    let zero = if options.divide_by_zero_is_zero { "#[divide_by_zero_is_zero] " } else { "" };
    let table = if let Form::Decision(decision) = &program.form { decision.table.as_ref() } else { None };
    // A test prints that it ignores case, but a cell, a call or a key in brackets needs the option for that.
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
    let definitions =
        program.definitions.iter().map(|named| definition(&named.head, &Style::Source.print(&named.value)));
    options + &definitions.chain(lines(&program.form)).collect::<Vec<_>>().join("\n")
}

fn hides_case(expr: &Expr) -> bool {
    let may_be_text = |key: &Expr| !matches!(key.node, Node::Number(_));
    matches!(&expr.node, Node::Path(path) if path.steps.iter().filter_map(Step::key).any(may_be_text))
        || matches!(&expr.node, Node::Test(test) if test.case == Case::Ignored && functions::test_name(test.relation).is_some())
        || expr.children().into_iter().any(hides_case)
}

fn lines(form: &Form) -> Vec<String> {
    let line = |name: &Option<String>, entry: String| match name {
        Some(name) => format!("{name}: {entry};"),
        None => format!("{entry};"),
    };
    match form {
        Form::Single { result, is_written } => Vec::from_iter(is_written.then(|| Style::Source.print(result))),
        Form::Checks(checks) => checks.iter().map(|check| line(&check.name, check_text(&check.tree))).collect(),
        Form::Decision(decision) => decision.rows.iter().map(|row| line(&row.name, row_text(decision, row))).collect(),
    }
}

/// An entry of `checks!`, with its `for`s.
fn check_text(tree: &Expr) -> String {
    let Node::Quantified(_, each) = &tree.node else { return Style::Source.print(tree) };
    format!("for {} in {} {}", each.item.as_deref().unwrap_or("it"), Style::Source.listed(each), check_text(&each.body))
}

/// A row of a decision that is no table.
fn row_text(decision: &Decision, row: &Row) -> String {
    let values =
        row.outcomes.iter().map(|outcome| &decision.outcomes[*outcome]).map(|outcome| match &outcome.formula {
            Some(formula) => Style::Source.among_keywords(formula),
            None => Style::Source.among_keywords(&outcome.operand.value),
        });
    let constructor = &decision.constructors[row.constructor];
    let result = match &constructor.path {
        None => values.collect(),
        Some(path) => {
            let fields = constructor.fields.iter().zip(values).map(|(field, value)| format!("{}: {value}", field.text));
            format!("{} {{ {} }}", path.written, Vec::from_iter(fields).join(", "))
        }
    };
    match row.conditions.first().and_then(|only| decision.conditions[*only].tree.as_ref()) {
        Some(condition) => format!("when {} then {result}", Style::Source.among_keywords(condition)),
        None => format!("otherwise {result}"),
    }
}
