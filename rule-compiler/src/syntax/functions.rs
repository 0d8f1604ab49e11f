//! Looks up the language's functions, by name for the parser and by meaning for the printer.

use rule_core::language::{Body, Function, KindId, Relation};

use super::tree::{Expr, Node, Temporal, Test};

/// A call of the function `name` that takes these arguments, or the arguments back if there is none.
pub fn call(name: &str, arguments: Vec<Expr>) -> Result<Node, Vec<Expr>> {
    let Some(function) = Function::named(name).find(|function| function.takes(arguments.len())) else {
        return Err(arguments);
    };
    Ok(match function.row().body {
        Body::Test(relation) => Node::Test(Test::new(relation, arguments)),
        _ => Node::Call(function, arguments),
    })
}

fn name_of(is_wanted: impl Fn(Body) -> bool) -> Option<&'static str> {
    Function::ALL.iter().map(|function| function.row()).find(|row| is_wanted(row.body)).map(|row| row.name)
}

/// The name of a test that is written as a call, such as `inLast`.
pub fn test_name(relation: Relation) -> Option<&'static str> {
    let is_it = |body| matches!(body, Body::Test(tested) if tested == relation);
    if relation.row().spellings.is_empty() { name_of(is_it) } else { None }
}

/// Whether `value` is of the kind that a conversion to `kind` gives. One function gives all kinds of duration.
pub fn has_kind(value: Temporal, kind: KindId) -> bool {
    value.kind().row().type_name == kind.row().type_name
}

/// The name of the function that converts text to the kind of `value`.
pub fn conversion_name(value: Temporal) -> &'static str {
    name_of(|body| matches!(body, Body::Converts(kind) if has_kind(value, kind))).unwrap_or_default()
}
