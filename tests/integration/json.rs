//! `serde_json::Value` fields, whose kind is known only when evaluated.

use rule_runtime::{ErrorKind::*, Facts, rule};
use serde_json::{Value, json};

use crate::support::{NONE, Unknown, assert_mentions};

#[derive(Facts)]
struct Event {
    body: Value,
    headers: Option<Value>,
    key: &'static str,
}

fn event() -> Event {
    let body = json!({
        "kind": "Click", "n": 3, "ratio": 0.5, "big": u64::MAX, "ok": true, "nothing": null,
        "day": "2027-04-05", "sizes": [1, 2, null, 4], "none": [], "mixed": [1, "a"],
        "user": {"tags": ["a", "b"]}, "rows": [{"n": 1}, {"n": 2}],
    });
    Event { body, headers: None, key: "n" }
}

#[test]
fn a_value_is_indexed_like_a_map_or_a_list() {
    answers! { [<Event>] on (&event()):
        (body["n"] == 3 and body[key] == 3 and body["sizes"][body["n"]] == 4) => true,
        (body["user"]["tags"][1] == "b" and body["rows"][0]["n"] == 1) => true,
        (body["nothing"] is null and body["absent"]["deeper"][0] is null) => true,
        (body["sizes"][9] is null and body["sizes"][-1] is null and headers["a"] is null) => true,
        (body["nothing"] != 1) => Unknown,
        (body["absent"] + 1 > 0) => Unknown,
        (body["absent"] ?? 5 == 5 and body["n"] ?? 5 == 3) => true,
    }
}

#[test]
fn a_value_acts_as_the_kind_it_holds() {
    answers! { [<Event>] on (&event()):
        (body["n"] * body["ratio"] == 1.5 and body["n"] / 2 == 1.5 and -body["n"] < 0) => true,
        (body["big"] + 1 == 18446744073709551616 and body["n"] > body["ratio"]) => true,
        (body["n"] between 1 and 3 and body["n"] in [3, 4] and body["n"] == 3.0) => true,
        (abs(body["n"]) == 3 and round(body["ratio"]) == 1) => true,
        (body["ok"] and body["ok"] == true and not !body["ok"]) => true,
        (body["kind"] starts with "Cl" and body["kind"] matches "k$") => true,
        (body["kind"] == "CLICK" ignoring case and lower(body["kind"]) == "click") => true,
        (body["kind"] contains "lic" and body["user"]["tags"] contains "a") => true,
        ("#" + body["n"] == "#3" and body["kind"] + "!" == "Click!") => true,
        (toDateOnly(body["day"]) + 1d == 2027-04-06) => true,
        (length(body["kind"]) == 5 and length(body["sizes"]) == 4) => true,
        (sum(body["sizes"]) == 7 and max(body["sizes"]) == 4 and 2 in body["sizes"]) => true,
        (all body["rows"] where (it["n"] > 0)) => true,
    }
    values! { [<Event>] on (&event()):
        (u8, body["n"]) => 3,
        (String, body["kind"]) => "Click",
        (Option<f64>, body["nothing"]) => NONE,
    }
}

#[test]
fn type_tests_always_answer() {
    answers! { [<Event>] on (&event()):
        (body["n"] is integer and body["ratio"] is decimal and body["big"] is numeric) => true,
        (body["n"] is decimal or body["ratio"] is integer or body["kind"] is numeric) => false,
        (body["nothing"] is numeric or body["sizes"] is integer) => false,
        (body["none"] is empty and body["nothing"] is empty and body is not empty) => true,
        (body["n"] is empty or body["n"] has null) => false,
        (body["sizes"] has null and not body["mixed"] has null) => true,
    }
}

#[test]
fn the_wrong_kind_is_an_error() {
    answers! { [<Event>] on (&event()):
        (body["kind"] > 1) => Type,
        (body["ok"] - 1 == 0) => Type,
        (body["n"] starts with "3") => Type,
        (body["n"] and true) => Type,
        (sum(body["mixed"]) > 0) => Type,
        (any body["n"] where (it > 0)) => Type,
    }
    let error = rule!(<Event> body["kind"] * 2 > 1).eval(&event()).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"Arithmetic expression $.Event.body["kind"] resolved to string, but numeric operands are required"#
    );
    let error = rule!(<Event> 1 - body["sizes"] > 1).eval(&event()).unwrap_err();
    assert_mentions(error, &[r#"expression $.Event.body["sizes"] resolved to array"#]);
}
