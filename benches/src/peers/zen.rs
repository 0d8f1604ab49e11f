//! zen-expression, with bytecode, one virtual machine and a ready scope for each record.

use std::rc::Rc;

use workloads::portable::{Document, Field};
use zen_expression::vm::VM;
use zen_expression::{DateValue, Scope, Variable, compile_expression};

use super::midnight;
use crate::contender::{Contender, Role};
use crate::report::ZEN;

pub fn contender(source: &str, documents: &[Document]) -> Result<Contender, String> {
    let expression = compile_expression(source).map_err(|error| format!("{ZEN}: {error}"))?;
    let scopes: Rc<[Scope]> = documents.iter().map(|document| Scope::new(object(document))).collect();
    let mut vm = VM::new();
    Ok(Contender::new(Role::Peer(ZEN), &scopes, move |scope| {
        let result = vm.run(expression.bytecode(), scope).expect("zen-expression evaluates");
        result.as_bool().expect("a condition")
    }))
}

fn object(document: &Document) -> Variable {
    Variable::from_object(document.iter().map(|(name, field)| (Variable::key(name), value(field))).collect())
}

fn value(field: &Field) -> Variable {
    match field {
        Field::Null => Variable::Null,
        Field::Bool(flag) => Variable::Bool(*flag),
        Field::Integer(number) => Variable::Number((*number).into()),
        Field::Money(amount) => Variable::Number(*amount),
        Field::Text(text) => Variable::String(text.as_str().into()),
        Field::Date(date) => DateValue::from_text(&midnight(*date).to_rfc3339()).expect("a date"),
        Field::List(items) => Variable::from_array(items.iter().map(value).collect()),
        Field::Object(document) => object(document),
    }
}
