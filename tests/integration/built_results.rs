//! Results that are put together: newtypes, variants with data, structs and lists.

use rule_runtime::{ErrorKind, Facts, decision, formula};
use rust_decimal::Decimal;

use crate::support::{NONE, assert_mentions, assert_omits, decimal};

#[derive(Facts, Clone, Copy, Debug, PartialEq)]
struct Cents(i64);

#[derive(Facts, Clone, Copy, Debug, PartialEq)]
struct Net(Cents);

#[derive(Facts, Clone, Debug, PartialEq)]
struct Code(String);

#[derive(Facts, Clone, Copy, Debug, PartialEq)]
struct Share(Decimal);

#[derive(Facts, Clone, Copy, Debug, PartialEq)]
enum Reason {
    Age,
    TooLarge,
}

#[derive(Facts, Debug, PartialEq)]
struct Ground(Reason);

/// A result needs no derive.
#[derive(Debug, PartialEq)]
enum Answer {
    Accept,
    Decline(Reason),
    Refer { team: &'static str, limit: Cents },
    Split(u8, Option<Cents>),
}

#[derive(Debug, PartialEq)]
struct Offer {
    price: Cents,
    extras: Vec<&'static str>,
    answer: Answer,
}

#[derive(Facts)]
struct Claim {
    amount: Cents,
    days: u32,
    grade: Option<u8>,
    tags: Vec<String>,
    #[rule(redact)]
    income: i64,
}

fn claim(days: u32) -> Claim {
    Claim { amount: Cents(700), days, grade: None, tags: vec!["flood".into(), "roof".into()], income: 54_321 }
}

#[test]
fn a_formula_gives_a_newtype() {
    values! { [<Claim>] on (&claim(3)):
        (Cents, days * 100) => Cents(300),
        (Cents, amount + 1) => Cents(701),
        (Cents, Cents(days)) => Cents(3),
        (Net, days) => Net(Cents(3)),
        (Option<Cents>, grade) => NONE,
        (Option<Cents>, if days > 1 then 5 else null) => Some(Cents(5)),
        (Code, upper(tags[0])) => Code("FLOOD".into()),
        (Code, if days > 1 then "late" else "soon") => Code("late".into()),
        (Share, days / 4) => Share(decimal("0.75")),
        (Ground, Reason::Age) => Ground(Reason::Age),
        (Cents, grade) => ErrorKind::Null,
    }
}

#[test]
fn a_formula_gives_a_variant_a_struct_or_a_list() {
    values! { [<Claim>] on (&claim(3)):
        (Answer, Answer::Accept) => Answer::Accept,
        (Answer, if days > 2 then Answer::Decline(Reason::Age) else Answer::Accept) => Answer::Decline(Reason::Age),
        (Answer, Answer::Decline("too large")) => Answer::Decline(Reason::TooLarge),
        (Answer, Answer::Split(days, null)) => Answer::Split(3, None),
        (Answer, Answer::Split(days * 100, amount)) => ErrorKind::Conversion,
        (Answer, if grade > 1 then Answer::Accept else Answer::Decline(Reason::Age)) => ErrorKind::Null,
        (Option<Answer>, if grade > 1 then Answer::Accept else Answer::Decline(Reason::Age)) => NONE,
        (Option<Answer>, if days > 1 then Answer::Accept else null) => Some(Answer::Accept),
        (Offer, Offer { price: amount, extras: ["tow"], answer: Answer::Refer { team: "fraud", limit: 2 * days } })
            => Offer { price: Cents(700), extras: vec!["tow"], answer: Answer::Refer { team: "fraud", limit: Cents(6) } },
        (Vec<u32>, [days, 2 * days]) => [3, 6],
        (Vec<String>, ["IN", tags[0]]) => ["IN", "flood"],
        (Vec<u32>, []) => [0; 0],
        (Vec<Cents>, [amount, 5]) => [Cents(700), Cents(5)],
        (Vec<String>, tags where (it != "roof")) => ["flood"],
        (Vec<Cents>, (length(tag) for tag in tags)) => [Cents(5), Cents(4)],
        (Vec<Option<u8>>, [grade, 1]) => [None, Some(1)],
        (Vec<u8>, [grade, 1]) => ErrorKind::Null,
        (Vec<Answer>, [Answer::Accept, Answer::Decline(Reason::Age)]) => [Answer::Accept, Answer::Decline(Reason::Age)],
    }
}

#[test]
fn a_list_and_a_table_give_the_same_variants() {
    let list = decision! { <Claim> -> Answer,
        when days > 90 then Answer::Decline(Reason::Age);
        when days > 30 then Answer::Refer { team: "late", limit: amount };
        otherwise Answer::Accept;
    };
    let table = decision! { <Claim> -> Answer,
        | days | ->                                            |
        | > 90 | Answer::Decline(Reason::Age)                  |
        | > 30 | Answer::Refer { team: "late", limit: amount } |
        | -    | Answer::Accept                                |
    };
    let text = decision!(<Claim> -> Answer, "
        | days | ->                                            |
        | > 90 | Answer::Decline(Reason::Age)                  |
        | > 30 | Answer::Refer { team: 'late', limit: amount } |
        | -    | Answer::Accept                                |
    ");
    for decision in [list, table, text] {
        let expected =
            [Answer::Accept, Answer::Refer { team: "late", limit: Cents(700) }, Answer::Decline(Reason::Age)];
        assert_eq!([1, 31, 91].map(|days| decision.eval(&claim(days)).unwrap()), expected);
        assert_mentions(decision.explain(&claim(31)), &["Answer::Refer", "limit: amount", "700"]);
    }
}

#[test]
fn cells_hold_newtypes_lists_and_variants() {
    let price = decision!(<Claim> -> Cents, | days | -> | | < 5 | 450 | | - | (amount * 2) |);
    assert_eq!([1, 9].map(|days| price.eval(&claim(days))), [Ok(Cents(450)), Ok(Cents(1_400))]);

    let papers = decision!(<Claim> -> Vec<String>, | days | -> | | < 5 | [] | | < 9 | ["ID", "photo"] | | - | (tags) |);
    assert_eq!([1, 5, 9].map(|days| papers.eval(&claim(days)).unwrap().join("+")), ["", "ID+photo", "flood+roof"]);

    let offer = decision! { <Claim> -> Option<Offer>,
        | days | -> price | -> extras        | -> answer                    |
        | < 5  | 450      | ["tow", "hotel"] | Answer::Accept               |
        | < 9  | (amount) | []               | Answer::Decline(Reason::Age) |
    };
    let first = Offer { price: Cents(450), extras: vec!["tow", "hotel"], answer: Answer::Accept };
    let second = Offer { price: Cents(700), extras: vec![], answer: Answer::Decline(Reason::Age) };
    assert_eq!([1, 5, 9].map(|days| offer.eval(&claim(days)).unwrap()), [Some(first), Some(second), None]);

    let fees = decision!(#[collect] <Claim> -> Vec<Cents>, | days | -> | | > 1 | 10 | | > 2 | (amount) |);
    assert_eq!(fees.eval(&claim(3)), Ok(vec![Cents(10), Cents(700)]));
}

#[test]
fn a_private_newtype_is_built_inside_its_module() {
    mod money {
        use rule_runtime::{Facts, Formula, formula};

        #[derive(Facts, Debug, PartialEq)]
        pub struct Positive(u32);

        pub const ONE: Formula<Positive> = formula!(-> Positive, 1);
    }
    assert_eq!(format!("{:?}", money::ONE.eval(&())), "Ok(Positive(1))");
    assert_eq!(formula!(-> u32, {money::ONE} + 1).eval(&()), Ok(2));
}

#[test]
fn a_redacted_part_is_hidden_in_the_trace() {
    let traces = [
        formula!(<Claim> -> Cents, income).explain(&claim(1)),
        formula!(<Claim> -> Vec<i64>, [days, income]).explain(&claim(1)),
        formula!(<Claim> -> Vec<i64>, (income for tag in tags)).explain(&claim(1)),
        formula!(<Claim> -> Answer, Answer::Refer { team: "x", limit: income }).explain(&claim(1)),
        decision!(<Claim> -> Answer, otherwise Answer::Split(1, income);).explain(&claim(1)),
    ];
    for trace in traces {
        assert_mentions(&trace, &["[redacted]"]);
        assert_omits(&trace, &["54321"]);
    }
}

#[test]
fn results_print_as_they_are_written() {
    let formula =
        formula!(<Claim> -> Answer, if days > 1 then Answer::Split(1, null) else Answer::Refer { team: "x", limit: 2 });
    assert_eq!(
        formula.to_string(),
        r#"if days > 1 then Answer::Split(1, null) else Answer::Refer { team: "x", limit: 2 }"#
    );
}
