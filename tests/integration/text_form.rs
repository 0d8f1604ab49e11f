//! Rules written as one string literal.

use rule_runtime::Facts;

#[derive(Facts)]
struct Note {
    body: &'static str,
    stars: i8,
}

fn note(body: &'static str) -> Note {
    Note { body, stars: 4 }
}

#[test]
fn either_quote_makes_text() {
    answers! { [<Note>] on (&note("it's \"ok\"")):
        (r#"body contains "it's" and body ends with '"ok"'"#) => true,
        (r#"body == 'it\'s "ok"' and body == "it's \"ok\"""#) => true,
        ("body starts with 'i' and '' is empty") => true,
        (r"length('\n\t\\\u{e9}') == 4") => true,
    }
}

#[test]
fn comments_run_to_the_end_of_the_line() {
    answers! { [<Note>] on (&note("")):
        ("stars == 4 -- and false") => true,
        ("stars == 4 # and false") => true,
        ("# it's \"odd (\nstars -- {\n == 4\n#\n--\n") => true,
        ("stars --1 == 5") => true,
        ("#{stars} == 4 # a path, then a comment") => true,
    }
}

#[test]
fn text_inside_quotes_is_left_alone() {
    answers! { [<Note>] on (&note("a -- b # c {d} §e **f** __g__ $h. “i”\u{a0}")):
        ("body contains 'a -- b # c' and body contains '{d} §e **f** __g__ $h.'") => true,
        ("body ends with '“i”\u{a0}'") => true,
        (body contains "$h" and body contains "{d}") => true,
    }
}

#[test]
fn spacing_is_free() {
    answers! { [<Note>] on (&note("")):
        ("stars*2>=8&&!(stars<0)||stars in[1]") => true,
        ("\n\tstars\r\n\tis\n at   least\n4\n") => true,
        ("stars in 1..5 and stars in 1..=4 and stars-1 == 3 and 1_000 > 1e2") => true,
        ("__stars__ of **Note***2 == 8") => true,
    }
}

#[test]
fn options_apply_to_text() {
    answers! { [#[ignore_case] #[divide_by_zero_is_zero] <Note>] on (&note("Hi")):
        ("body == 'HI' and stars / 0 == 0") => true,
    }
}

#[test]
fn every_line_break_ends_a_comment() {
    answers! { [<Note>] on (&note("")):
        ("true -- a\rand false") => false,
        ("true # a\u{b}and false") => false,
        ("true // a\u{c}and false") => false,
        ("true -- a\u{85}and false") => false,
        ("true # a\u{2028}and false") => false,
        ("true // a\u{2029}and false") => false,
    }
}

#[test]
fn a_curly_apostrophe_inside_curly_double_quotes_stays() {
    answers! { [<Note>] on (&note("rock ‘n’ roll’s")):
        ("body == “rock ‘n’ roll’s”") => true,
        ("body == “rock 'n' roll's”") => false,
    }
}
