//! `split`, `replace` and `indexOf`, and patterns that are computed.

use rule_runtime::{ErrorKind, Facts, rule};

use crate::support::*;

#[derive(Facts)]
struct Note {
    body: &'static str,
    mark: &'static str,
    broken: &'static str,
    huge: String,
    absent: Option<&'static str>,
    #[rule(redact)]
    secret: &'static str,
}

fn note() -> Note {
    Note { body: "né,là,,fin,,", mark: "l.", broken: "a)(b", huge: "a".repeat(40_000), absent: None, secret: "(hush" }
}

#[test]
fn text_is_searched_and_counted_in_characters() {
    values! { [<Note>] on (&note()):
        (i8, indexOf(body, "à")) => 4,
        (i8, lastIndexOf(body, ",")) => 11,
        (i8, indexOf(body, "z") + lastIndexOf(body, "z")) => -2,
        (i8, lastIndexOf(body, "")) => 12,
        (Option<i8>, indexOf(absent, "a")) => NONE,
        (String, replace(body, ",+", "$0")) => "né$0là,,fin,,",
        (String, replaceAll(body, ",+", "-")) => "né-là-fin-",
        (String, replaceAll(body, mark, "")) => "né,,,fin,,",
        (Option<String>, replace(body, absent, "")) => NONE,
    }
}

#[test]
fn split_leaves_out_empty_pieces_at_the_end() {
    answers! { [<Note>] on (&note()):
        (split(body, ",") == ["né", "là", "", "fin"]) => true,
        (split(upper(body), ",+") == ["NÉ", "LÀ", "FIN"]) => true,
        (split(",a", ",") == ["", "a"] and split("né", "") == ["n", "é"]) => true,
        (split("", ",") == [""] and length(split(",,", ",")) == 0) => true,
        (split(absent, ",") contains "a") => Unknown,
    }
}

#[test]
fn a_computed_pattern_is_built_when_it_is_used() {
    answers! { [<Note>] on (&note()):
        (body matches mark) => true,
        (body matches upper(mark) ignoring case and body does not match upper(mark)) => true,
        (body matches absent) => Unknown,
        (any piece in split(body, ",") where (piece matches "^" + mark + "$")) => true,
        (body matches broken) => ErrorKind::Pattern,
        (matchRegExp(body, broken)) => ErrorKind::Pattern,
        (body matches huge) => ErrorKind::Pattern,
        (body matches r"(\w{99})" + "{999}") => ErrorKind::Pattern,
        (split(body, broken) is empty) => ErrorKind::Pattern,
    }
    assert_mentions(rule!(<Note> body matches broken).eval(&note()).unwrap_err(), &["\"a)(b\"", "regular expression"]);
    assert_omits(rule!(<Note> body matches secret).explain(&note()), &["hush"]);
}

#[test]
fn adobes_test_takes_only_the_whole_text() {
    answers! { [<Note>] on (&note()):
        (matchRegExp("là", mark) and not matchRegExp(body, mark)) => true,
        (matchRegExp("ab", "a|ab") and not matchRegExp("a\n", "(?m)a$")) => true,
        (matchRegExp("a", "(?x) a # one letter")) => true,
    }
    let folded = rule!(#[ignore_case] <Note> matchRegExp(mark, "L."));
    assert_eq!(folded.eval(&note()), Ok(true));
    assert_eq!(folded.to_string(), r#"#[ignore_case] matchRegExp(mark, "L.")"#);
}
