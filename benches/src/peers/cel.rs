//! cel, with a ready scope for each record and a borrowed result.

use std::collections::HashMap;
use std::rc::Rc;

use cel::common::types::CelBool;
use cel::{Context, Program, Value};
use workloads::portable::{Document, Field};

use super::{cents, midnight};
use crate::contender::{Contender, Role};
use crate::report::CEL;

pub fn contender(source: &str, documents: &[Document]) -> Result<Contender, String> {
    let program = Program::compile(source).map_err(|error| format!("{CEL}: {error}"))?;
    // Leaked because the scopes borrow from it for the rest of the run.
    let root: &Context = Box::leak(Box::default());
    let scopes: Rc<[Context]> = documents
        .iter()
        .map(|document| {
            let mut scope = root.new_inner_scope();
            for (name, field) in document {
                scope.add_variable_from_value(*name, value(field));
            }
            scope
        })
        .collect();
    Ok(Contender::new(Role::Peer(CEL), &scopes, move |scope| {
        let result = Value::resolve_val(program.expression(), scope).expect("cel evaluates");
        *result.downcast_ref::<CelBool>().expect("a condition").inner()
    }))
}

fn value(field: &Field) -> Value {
    match field {
        Field::Null => Value::Null,
        Field::Bool(flag) => Value::Bool(*flag),
        Field::Integer(number) => Value::Int(*number),
        Field::Money(amount) => Value::Int(cents(amount.mantissa())),
        Field::Text(text) => text.as_str().into(),
        Field::Date(date) => Value::Timestamp(midnight(*date).fixed_offset()),
        Field::List(items) => items.iter().map(value).collect::<Vec<_>>().into(),
        Field::Object(document) => {
            let entries = document.iter().map(|(name, field)| (*name, value(field)));
            entries.collect::<HashMap<_, _>>().into()
        }
    }
}
