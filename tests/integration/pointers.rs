//! The JSON Pointers of failures, which must resolve in the JSON that serde has read, and the problem body.

use std::collections::{BTreeMap, BTreeSet};

use rule_runtime::{Checks, Facts, checks};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

/// Reads `sent` and checks it. Each failure must have one pointer, which leads to the value "bad".
#[track_caller]
fn assert_points_at_bad<T: DeserializeOwned>(checks: Checks<T>, sent: &Value, count: usize) {
    let report = checks.check(&serde_json::from_value(sent.clone()).unwrap());
    for failure in report.failures() {
        let found = Vec::from_iter(failure.pointers().iter().map(|pointer| sent.pointer(pointer)));
        assert_eq!(found, [Some(&json!("bad"))], "{failure:?}");
    }
    assert_eq!(report.failures().len(), count, "{report}");
}

#[derive(Facts, Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Place {
    post_code: String,
}

const PLACE: Checks<Place> = checks!(<Place> require post_code != "bad";);

#[test]
fn every_case_of_rename_all_is_followed() {
    macro_rules! cases {
        ($($case:literal $key:literal)+) => {$({
            #[derive(Facts, Deserialize)]
            #[serde(rename_all = $case)]
            struct Form {
                line_2_text: String,
            }
            assert_points_at_bad(checks!(<Form> require line_2_text != "bad";), &json!({$key: "bad"}), 1);
        })+};
    }
    cases! {
        "lowercase" "line_2_text" "UPPERCASE" "LINE_2_TEXT" "PascalCase" "Line2Text" "camelCase" "line2Text"
        "snake_case" "line_2_text" "SCREAMING_SNAKE_CASE" "LINE_2_TEXT" "kebab-case" "line-2-text"
        "SCREAMING-KEBAB-CASE" "LINE-2-TEXT"
    }
}

#[test]
fn renamed_flattened_and_wrapped_fields_are_followed() {
    #[derive(Facts, Deserialize)]
    #[serde(transparent)]
    struct Nickname {
        text: String,
    }
    #[derive(Facts, Deserialize)]
    struct Home(Place);
    #[derive(Facts, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
    #[serde(rename_all = "SCREAMING_SNAKE_CASE")]
    enum Floor {
        TopFloor,
    }
    #[derive(Facts, Deserialize)]
    #[serde(rename_all(serialize = "UPPERCASE", deserialize = "camelCase"))]
    struct Form {
        #[serde(rename(serialize = "out", deserialize = "a/b~c"))]
        odd: String,
        r#type: String,
        #[rule(rename = "surname")]
        last_name: String,
        #[serde(flatten)]
        flat: Place,
        nick_name: Nickname,
        home: Home,
        boxed: Option<Box<Place>>,
        past_places: Vec<Vec<Place>>,
        by_name: BTreeMap<String, Place>,
        by_floor: BTreeMap<Floor, String>,
        by_number: BTreeMap<u8, String>,
        pair: (u8, String),
        extra_data: Value,
    }
    let checks = checks! { <Form>
        require odd != "bad";
        require type != "bad";
        require surname != "bad";
        require flat.post_code != "bad";
        require flat satisfies {PLACE};
        require nick_name.text != "bad";
        require home.post_code != "bad";
        require {PLACE}(boxed);
        for row in past_places for place in row require {PLACE}(place);
        for place in by_name require place.post_code != "bad";
        for text in by_floor require text != "bad";
        for text in by_number require text != "bad";
        require pair.1 != "bad";
        require extra_data["someKey"][1] != "bad";
        require extra_data["otherKey"] != "bad";
    };
    let (bad, good) = (json!({"post-code": "bad"}), json!({"post-code": "good"}));
    let sent = json!({
        "a/b~c": "bad", "type": "bad", "lastName": "bad", "post-code": "bad", "nickName": "bad", "home": bad,
        "boxed": bad, "pastPlaces": [[], [good, bad]], "byName": {"a\"].\n/é": bad}, "byFloor": {"TOP_FLOOR": "bad"},
        "byNumber": {}, "pair": [1, "bad"], "extraData": {"someKey": [0, "bad"], "otherKey": "bad"},
    });
    assert_points_at_bad(checks, &sent, 14);
}

#[test]
fn the_data_of_a_variant_is_found_under_each_kind_of_tag() {
    macro_rules! tagged {
        ($([$($option:tt)*] $sent:tt)+) => {$({
            #[derive(Facts, Deserialize)]
            #[serde(rename_all = "camelCase", rename_all_fields = "camelCase", $($option)*)]
            enum Payment {
                CreditCard { holder_name: String },
            }
            #[derive(Facts, Deserialize)]
            struct Form {
                pay: Payment,
            }
            let checks = checks!(<Form> require pay.credit_card.holder_name != "bad";);
            assert_points_at_bad(checks, &json!({"pay": $sent}), 1);
        })+};
    }
    tagged! {
        [] {"creditCard": {"holderName": "bad"}}
        [tag = "kind"] {"kind": "creditCard", "holderName": "bad"}
        [tag = "kind", content = "data"] {"kind": "creditCard", "data": {"holderName": "bad"}}
        [untagged] {"holderName": "bad"}
    }
}

#[test]
fn a_pointer_ends_where_the_json_has_no_counterpart() {
    #[derive(Facts, Deserialize)]
    #[serde(rename_all = "camelCase")]
    struct Form {
        tag_set: BTreeSet<String>,
        all_places: Vec<Place>,
        #[serde(skip)]
        from_server: u8,
    }
    #[derive(Facts)]
    struct Limits {
        least: u8,
    }
    let checks = checks! { <Form, Limits>
        for tag in tag_set require tag != "a";
        require all all_places where (post_code == "x");
        require from_server > Limits.least;
    };
    let form = serde_json::from_value(json!({"tagSet": ["z", "a"], "allPlaces": [{"post-code": ""}]})).unwrap();
    let report = checks.check(&form, &Limits { least: 1 });
    let pointers = Vec::from_iter(report.failures().iter().map(|failure| failure.pointers().join(" ")));
    assert_eq!(pointers, ["/tagSet", "/allPlaces", ""]);
}

#[test]
fn the_problem_body_has_an_entry_for_each_failure_and_warning() {
    let checks = checks! { <Place>
        "code.short": require length(post_code) >= 4 otherwise "{post_code} is under {least}" with least = 4;
        odd: warn post_code starts with "9" otherwise "Really?";
    };
    let body = serde_json::to_value(checks.check(&Place { post_code: "12".into() }).problem()).unwrap();
    let expected = json!({
        "type": "about:blank", "title": "Unprocessable Content", "status": 422,
        "errors": [
            {"detail": "12 is under 4", "pointer": "/post-code", "code": "code.short", "values": {"least": 4, "post_code": "12"}},
        ],
        "warnings": [{"detail": "Really?", "pointer": "/post-code", "code": "odd", "values": {}}],
    });
    assert_eq!(body, expected);
}
