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
        (body["sizes"][9] is null and body["sizes"][0 - 1] is null and headers["a"] is null) => true,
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

#[test]
fn arrays_and_objects_are_equal_if_their_parts_are() {
    let body = json!({
        "whole": [1, {"n": [2], "s": "Ja"}], "floats": [1.0, {"n": [2.0], "s": "Ja"}], "loud": [1, {"n": [2], "s": "JA"}],
        "shorter": [1], "other_kind": ["1", {"n": [2], "s": "Ja"}], "other_key": [1, {"N": [2], "s": "Ja"}],
        "nulls": [null], "all": [[1.0], [3]],
    });
    let event = Event { body, ..event() };
    answers! { [<Event>] on (&event):
        (body["whole"] == body["floats"] and body["whole"][1] == body["floats"][1]) => true,
        (body["whole"] != body["loud"] and body["whole"] == body["loud"] ignoring case) => true,
        (body["whole"] != body["shorter"] and body["whole"] != body["other_kind"]) => true,
        (body["whole"] == body["other_key"] ignoring case) => false,
        (body["nulls"] == body["nulls"] and body["shorter"] in body["all"]) => true,
        (body["shorter"]["n"] is null and body["shorter"][0]["n"] is null) => true,
    }
}

/// A JSON text, whose numbers have as many digits as this build of serde_json keeps.
fn parsed_event(body: &str) -> Event {
    Event { body: serde_json::from_str(body).unwrap(), ..event() }
}

#[test]
fn a_number_is_as_exact_as_serde_json_holds_it() {
    let event = parsed_event(r#"{"odd": 9007199254740993, "vast": 3e45, "tiny": 1e-50, "price": 19.90, "ten": 1e1}"#);
    answers! { [<Event>] on (&event):
        (body["odd"] == 9007199254740993 and body["odd"] > 9007199254740992_f64) => true,
        (body["vast"] > body["odd"] and body["vast"] * 2_f64 > 5.9e45_f64 and body["tiny"] > 0) => true,
        (body["price"] == 19.9 and body["price"] * 3 == 59.7 and body["ten"] == 10) => true,
    }
    values! { [<Event>] on (&event):
        (f64, body["vast"]) => event.body["vast"].as_f64().unwrap(),
        (f64, body["tiny"]) => event.body["tiny"].as_f64().unwrap(),
    }
}

/// `.ci/run` runs this with serde_json's `arbitrary_precision` too, which any other crate may turn on.
#[test]
fn digits_beyond_a_float_count_if_serde_json_keeps_them() {
    let event = parsed_event(r#"{"id": 123456789012345678901234567, "rate": 0.10000000000000000000001}"#);
    let are_kept = event.body["id"].to_string().ends_with("4567");
    answers! { [<Event>] on (&event):
        (body["id"] == 123456789012345678901234567) => are_kept,
        (body["id"] is integer) => are_kept,
        (body["rate"] > 0.1) => are_kept,
    }
}

#[test]
fn a_string_or_an_object_contains_another_json_value_as_it_does_text() {
    let body = json!({"title": "red door", "sizes": {"red": 1}, "tags": ["red"], "word": "red", "other": "blue"});
    answers! { [<Event>] on (&Event { body: body.clone(), ..event() }):
        (body["title"] contains body["word"] and body["sizes"] contains body["word"]) => true,
        (body["tags"] contains body["word"] and body["word"] in body["title"]) => true,
        (body["title"] contains body["other"] or body["sizes"] contains body["other"]) => false,
    }
}
