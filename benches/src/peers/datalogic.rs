//! datalogic-rs, through its lowest-level entry point: borrowed values and a caller's arena.

use std::hint::black_box;
use std::rc::Rc;

use datalogic_rs::bumpalo::Bump;
use datalogic_rs::datavalue::{DataDateTime, OwnedDataValue};
use datalogic_rs::{DataValue, Engine};
use workloads::portable::{Document, Field};

use super::{cents, midnight};
use crate::contender::{Contender, Role};
use crate::report::DATALOGIC;

pub fn contenders(source: &str, documents: &[Document]) -> Result<[Contender; 2], String> {
    // Leaked because the records borrow from it for the rest of the run.
    let storage: &Bump = Box::leak(Box::default());
    let records: Rc<[DataValue]> = documents.iter().map(|document| object(document).to_arena(storage)).collect();
    let compile = || {
        let engine = Engine::new();
        let logic = engine.compile(source).map_err(|error| format!("{DATALOGIC}: {error}"))?;
        Ok::<_, String>((engine, logic, Bump::new()))
    };

    let (engine, logic, mut arena) = compile()?;
    let plain = Contender::new(Role::Peer(DATALOGIC), &records, move |record| {
        arena.reset();
        answer(engine.evaluate(&logic, record, &arena))
    });
    let (engine, logic, mut arena) = compile()?;
    let traced = Contender::new(Role::PeerTrace, &records, move |record| {
        arena.reset();
        answer(black_box(engine.trace().eval_borrowed(&logic, record, &arena)).result)
    });
    Ok([plain, traced])
}

#[inline]
fn answer(result: Result<&DataValue, datalogic_rs::Error>) -> bool {
    result.expect("datalogic-rs evaluates").as_bool().expect("a condition")
}

fn object(document: &Document) -> OwnedDataValue {
    OwnedDataValue::Object(document.iter().map(|(name, field)| (name.to_string(), value(field))).collect())
}

fn value(field: &Field) -> OwnedDataValue {
    match field {
        Field::Null => OwnedDataValue::Null,
        Field::Bool(flag) => (*flag).into(),
        Field::Integer(number) => (*number).into(),
        Field::Money(amount) => cents(amount.mantissa()).into(),
        Field::Text(text) => text.into(),
        Field::Date(date) => OwnedDataValue::DateTime(DataDateTime { dt: midnight(*date), original_offset: Some(0) }),
        Field::List(items) => OwnedDataValue::Array(items.iter().map(value).collect()),
        Field::Object(document) => object(document),
    }
}
