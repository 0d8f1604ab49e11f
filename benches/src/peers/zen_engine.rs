//! zen-engine, with one compiled decision and the records already in its own values.

use std::hint::black_box;
use std::rc::Rc;

use serde_json::json;
use workloads::postage::{self, Parcel, ZEN_ROWS};
use zen_engine::model::GraphContent;
use zen_engine::{Decision, Variable};

use crate::contender::{Contender, Role};
use crate::report::ZEN_ENGINE;

const COLUMNS: [&str; 5] = ["zone", "grams", "express", "cents", "carrier"];

fn decision() -> Result<Decision, serde_json::Error> {
    let column = |name: &&str| json!({ "id": name, "name": name, "field": name });
    let rule = |(number, cells): (usize, &[&str; 5])| {
        let cells = COLUMNS.iter().zip(cells).map(|(column, cell)| (*column, cell.to_string()));
        cells.chain([("_id", number.to_string())]).collect::<serde_json::Value>()
    };
    let table = json!({
        "hitPolicy": "first",
        "inputs": Vec::from_iter(COLUMNS[..3].iter().map(column)),
        "outputs": Vec::from_iter(COLUMNS[3..].iter().map(column)),
        "rules": Vec::from_iter(ZEN_ROWS.iter().enumerate().map(rule)),
    });
    let content: GraphContent = serde_json::from_value(json!({
        "nodes": [
            { "id": "in", "name": "in", "type": "inputNode" },
            { "id": "table", "name": "table", "type": "decisionTableNode", "content": table },
            { "id": "out", "name": "out", "type": "outputNode" },
        ],
        "edges": [
            { "id": "a", "sourceId": "in", "targetId": "table" },
            { "id": "b", "sourceId": "table", "targetId": "out" },
        ],
    }))?;
    let mut decision = Decision::from(content);
    decision.compile();
    Ok(decision)
}

pub fn contender(parcels: &[Parcel]) -> Result<Contender, String> {
    let decision = decision().map_err(|error| format!("{ZEN_ENGINE}: {error}"))?;
    let evaluate =
        move |input: &Variable| pollster::block_on(decision.evaluate(input.clone())).map(|response| response.result);
    let input = |parcel: &Parcel| json!({ "zone": format!("{:?}", parcel.zone), "grams": parcel.grams, "express": parcel.express });
    let inputs: Rc<[Variable]> = parcels.iter().map(|parcel| input(parcel).into()).collect();
    for (parcel, input) in parcels.iter().zip(&*inputs) {
        let (rate, answer) =
            (postage::by_hand(parcel), evaluate(input).map_err(|error| format!("{ZEN_ENGINE}: {error}"))?);
        if answer != Variable::from(json!({ "cents": rate.cents, "carrier": rate.carrier })) {
            return Err(format!("{ZEN_ENGINE} gives {answer}, and the hand-written code {rate:?}"));
        }
    }
    Ok(Contender::new(Role::Peer(ZEN_ENGINE), &inputs, move |input| black_box(evaluate(input)).is_ok()))
}
