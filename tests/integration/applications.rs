//! `{X}(a, b)`: one rule, formula, decision, set of checks or filter applied inside another.

use chrono::NaiveDate;
use rule_runtime::{Checks, Decision, ErrorKind, Facts, Filter, Formula, Rule};
use rule_runtime::{checks, decision, filter, formula, rule};

use crate::support::{NONE, Unknown, assert_mentions, assert_omits, date, instant};

#[derive(Facts, Clone, Copy, Debug, PartialEq)]
pub struct Cents(pub i64);

#[derive(Facts, Clone, Copy, Debug, PartialEq)]
#[rule(ordered)]
enum Care {
    Light,
    Daily,
    Constant,
}

#[derive(Facts)]
struct Pet {
    species: String,
    born: NaiveDate,
    kilos: Option<u8>,
    #[rule(redact)]
    chip: u32,
}

#[derive(Facts)]
struct Stay {
    pet: Pet,
    friend: Option<Pet>,
    others: Vec<Pet>,
    nights: u32,
    deposit: Cents,
    code: String,
    #[rule(redact)]
    secret: Pet,
}

#[derive(Facts)]
struct Prices {
    floor: i64,
    most_kilos: u8,
}

#[derive(Facts, Clone, Debug, PartialEq)]
struct Board {
    cents: i64,
    room: String,
    wing: &'static str,
    walks: Option<u8>,
}

fn pet(species: &str, born: &str, kilos: Option<u8>) -> Pet {
    Pet { species: species.into(), born: date(born), kilos, chip: 987_654 }
}

fn stay() -> Stay {
    Stay {
        pet: pet("dog", "2015-05-01", Some(30)),
        friend: None,
        others: vec![pet("cat", "2026-01-01", Some(4)), pet("dog", "2020-01-01", Some(8))],
        nights: 3,
        deposit: Cents(2_000),
        code: "VIP-7".into(),
        secret: pet("ferret", "2011-11-11", Some(77)),
    }
}

const PRICES: Prices = Prices { floor: 900, most_kilos: 20 };

const FITS: Rule<Pet, Prices> = rule!(<Pet, Prices> kilos <= Prices.most_kilos);
const YEARS: Formula<i64, Pet> = formula!(<Pet> -> i64, age(born));
const IS_CAT: Filter<Pet> = filter!(<Pet> species == "cat");
const ADMITTED: Checks<Pet, Prices> = checks!(<Pet, Prices> require {FITS}; require species != "snake";);
const POINTS: Decision<Vec<i32>, Pet> = decision! { #[collect] <Pet> -> Vec<i32>,
    | age(born) | kilos | -> |
    | > 10      | -     | 40 |
    | -         | > 25  | 15 |
    | < 2       | -     | -5 |
};
const NEEDS: Decision<Vec<Care>, Pet> = decision! { #[collect] <Pet> -> Vec<Care>,
    when age(born) > 10 then Care::Constant;
    when species == "dog" then Care::Daily;
};
const PAPERS: Decision<Vec<&str>, Pet> = decision! { #[collect] <Pet> -> Vec<&'static str>,
    when species == "dog" then "licence";
    when age(born) > 1 then "vaccines";
};
const BOARD: Decision<Board, Pet, Prices> = decision! { <Pet, Prices> -> Board,
    | species | -> cents       | -> room             | -> wing | -> walks |
    | dog     | (100 * kilos)  | (species + " run")  | east    | 2        |
    | -       | (Prices.floor) | cabin               | west    | null     |
};

#[test]
fn all_five_macros_are_applied_alike() {
    answers! { [<Stay, Prices>] at (instant("2027-06-01T00:00:00Z")) on (&stay(), &PRICES):
        ({FITS}(pet, Prices)) => false,
        ({FITS}(others[0], Prices)) => true,
        ({YEARS}(pet) == 12) => true,
        ({IS_CAT}(first(others)) and not {IS_CAT}(pet)) => true,
        ({ADMITTED}(pet, Prices)) => false,
        (all other in others where ({ADMITTED}(other, Prices))) => true,
        (count(others where ({IS_CAT}(it))) == 1) => true,
        ({BOARD}(pet, Prices).cents == 3000) => true,
        ({YEARS}(friend ?? pet) == 12) => true,
        ({YEARS}(if nights > 2 then others[1] else pet) == 7) => true,
    }
}

#[test]
fn a_null_argument_gives_null() {
    answers! { [<Stay, Prices>] on (&stay(), &PRICES):
        ({FITS}(friend, Prices)) => Unknown,
        ({YEARS}(others[9]) is null) => true,
        (sum({POINTS}(friend)) > 0) => Unknown,
        ({BOARD}(friend, Prices).cents > 0) => Unknown,
        ({ADMITTED}(friend, Prices)) => Unknown,
    }
    assert_eq!(rule!(<Stay> {YEARS}(friend) > 1).explain(&stay()).missing(), ["Stay.friend"]);
}

#[test]
fn a_missing_path_is_named_from_the_outer_subject() {
    let stay = Stay { pet: pet("dog", "2020-01-01", None), ..stay() };
    assert_eq!(rule!(<Stay, Prices> {FITS}(pet, Prices)).explain(&stay, &PRICES).missing(), ["Stay.pet.kilos"]);
    // The second row is unknown, so the list is open.
    assert_eq!(rule!(<Stay> sum({POINTS}(pet)) < 1).verdict(&stay), Ok(None));
    assert_eq!(rule!(<Stay> sum({POINTS}(pet)) < 1).explain(&stay).missing(), ["Stay.pet.kilos"]);
}

#[test]
fn a_vec_is_a_list_and_a_struct_has_its_fields() {
    answers! { [<Pet, Prices>] at (instant("2027-06-01T00:00:00Z")) on (&stay().pet, &PRICES):
        ({BOARD}.room == "dog run" and {BOARD}.wing == "east" and {BOARD}.walks == 2) => true,
    }
    answers! { [<Pet>] at (instant("2027-06-01T00:00:00Z")) on (&stay().pet):
        (sum({POINTS}) == 55 and count({POINTS}) == 2 and min({POINTS}) == 15) => true,
        (max({NEEDS}) == Care::Constant and "daily" in {NEEDS}) => true,
        ("licence" in {PAPERS} and {PAPERS}[1] == "vaccines") => true,
        (any points in {POINTS} where (points > 30)) => true,
        (sum({POINTS} where (it < 30)) == 15) => true,
    }
    values! { [<Stay, Prices>] at (instant("2027-06-01T00:00:00Z")) on (&stay(), &PRICES):
        (Cents, nights * sum({BOARD}(other, Prices).cents for other in others)) => Cents(5_100),
        (i32, sum(sum({POINTS}(other)) for other in others)) => -5,
        (i32, sum({POINTS}(others[1]))) => 0,
        (Vec<String>, ({BOARD}(other, Prices).room for other in others)) => ["cabin", "dog run"],
        (Vec<String>, ({BOARD}(other, Prices).wing for other in others)) => ["west", "east"],
        (i64, sum({BOARD}(other, Prices).walks for other in others)) => 2,
        (Option<u8>, {BOARD}(others[0], Prices).walks) => NONE,
        (Vec<Care>, {NEEDS}(pet)) => [Care::Constant, Care::Daily],
        (i64, board := {BOARD}(pet, Prices). @board.cents + @board.walks) => 3002,
        (Board, {BOARD}(others[0], Prices)) => Board { cents: 900, room: "cabin".into(), wing: "west", walks: None },
    }
}

#[test]
fn a_subject_can_be_a_plain_value() {
    const DOUBLE: Formula<i64, u8> = formula!(<n: u8> -> i64, 2 * n);
    const IS_VIP: Rule<str> = rule!(<text: str> text starts with "VIP");
    const IS_OWNED_VIP: Rule<String> = rule!(<text: String> text starts with "VIP");
    const IS_LARGE: Rule<Cents> = rule!(<amount: Cents> amount > 1000);
    const IS_BUSY: Rule<Care> = rule!(<care: Care> care > "light");
    const ARE_MANY: Rule<[Pet]> = rule!(<pets: [Pet]> count(pets) > 1);
    const SEVEN: Formula<u8> = formula!(-> u8, 7);
    answers! { [<Stay>] on (&stay()):
        ({DOUBLE}(nights + 1) == 8 and {DOUBLE}(4) == 8 and {DOUBLE}({DOUBLE}(1)) == 4) => true,
        ({DOUBLE}(nights * 100) > 0) => ErrorKind::Conversion,
        ({IS_VIP}(code) and {IS_OWNED_VIP}(code) and not {IS_VIP}("guest")) => true,
        (code satisfies {IS_VIP}) => true,
        ({IS_LARGE}(deposit) and not {IS_LARGE}(5)) => true,
        ({IS_BUSY}("daily") and not {IS_BUSY}(Care::Light)) => true,
        ({ARE_MANY}(others)) => true,
        ({SEVEN}() == 7) => true,
    }
}

#[test]
fn subjects_are_passed_in_any_order() {
    const GREW: Rule<Pet, Pet> = rule!(<old: Pet, new: Pet> new.kilos > old.kilos);
    let Stay { pet, others, .. } = stay();
    assert_eq!(rule!(<a: Pet, b: Pet> {GREW}(b, a) and not {GREW}(a, b)).eval(&pet, &others[0]), Ok(true));
    assert_eq!(rule!(<Prices, Pet> {FITS}(Pet, Prices)).eval(&PRICES, &others[0]), Ok(true));
}

#[test]
fn an_error_inside_is_the_outer_error() {
    const PER_KILO: Formula<f64, Pet> = formula!(<Pet> -> f64, 100 / (kilos - 30));
    let error = formula!(<Stay> -> f64, 1 + {PER_KILO}(pet)).eval(&stay()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::DivisionByZero);
    assert_mentions(error, &["kilos - 30"]);
}

#[test]
fn one_trace_goes_from_top_to_bottom() {
    let price = formula!(<Stay, Prices> -> Cents, {BOARD}(pet, Prices).cents + 100 * sum({POINTS}(pet)));
    let price = price.at(instant("2027-06-01T00:00:00Z"));
    assert_eq!(price.eval(&stay(), &PRICES), Ok(Cents(8_500)));
    let trace = price.explain(&stay(), &PRICES);
    assert_mentions(&trace, &["8500", "{BOARD}(pet, Prices)", "cents: (100 * kilos)", "12 > 10", "30 > 25"]);
    assert_omits(&trace, &["987654", "redacted"]);

    let each = formula!(<Stay, Prices> -> i64, sum({BOARD}(other, Prices).cents for other in others));
    assert_mentions(each.explain(&stay(), &PRICES), &["1700", "\"cat\" == \"dog\"", "800"]);
}

#[test]
fn redaction_reaches_in_and_out() {
    const CHIP: Formula<u32, Pet> = formula!(<Pet> -> u32, chip + 1);
    const SAME: Formula<u32, u32> = formula!(<n: u32> -> u32, n);
    let traces = [
        formula!(<Stay, Prices> -> i64, {BOARD}(secret, Prices).cents + {YEARS}(secret)).explain(&stay(), &PRICES),
        formula!(<Stay> -> i64, sum({POINTS}(secret))).explain(&stay()),
        formula!(<Stay> -> u32, {CHIP}(pet) + 1).explain(&stay()),
        formula!(<Stay> -> u32, {SAME}(pet.chip)).explain(&stay()),
    ];
    for trace in traces {
        assert_mentions(&trace, &["[redacted]"]);
        assert_omits(&trace, &["ferret", "2011", "77", "98765", "55"]);
    }
    let checks = checks!(<Stay> require nights > 9 otherwise "{sum({POINTS}(secret))} {{{ {CHIP}(pet) }}}";);
    assert_eq!(checks.check(&stay()).failures()[0].message(), "[redacted] {[redacted]}");
}

#[test]
fn fields_include_what_inner_rules_read() {
    let fields = formula!(<Stay, Prices> -> i64, nights * {BOARD}(pet, Prices).cents).fields();
    for field in ["Stay.nights", "Stay.pet.species", "Stay.pet.kilos", "Prices.floor"] {
        assert!(fields.contains(&field), "{fields:?}");
    }
    let through_two = rule!(<stay: Stay, prices: Prices> all other in others where ({ADMITTED}(other, prices)));
    for field in ["stay.others.species", "stay.others.kilos", "prices.most_kilos"] {
        assert!(through_two.fields().contains(&field), "{:?}", through_two.fields());
    }
    assert_eq!(rule!(<Stay> pet satisfies {IS_CAT}).fields(), ["Stay.pet", "Stay.pet.species"]);
}

#[test]
fn a_rule_that_applies_itself_has_finite_fields() {
    #[derive(Facts)]
    struct Folder {
        size: u32,
        inside: Vec<Folder>,
    }
    static SIZE: Formula<u32, Folder> = formula!(<Folder> -> u32, size + sum({SIZE}(folder) for folder in inside));
    let folder = |size, inside| Folder { size, inside };
    assert_eq!(SIZE.eval(&folder(1, vec![folder(2, vec![folder(4, vec![])]), folder(8, vec![])])), Ok(15));
    assert_eq!(SIZE.fields(), ["Folder.size", "Folder.inside"]);
}

#[test]
fn it_prints_as_it_is_written_and_works_in_text() {
    displays! { [<Stay, Prices>]:
        ({BOARD}(pet, Prices).cents > sum({POINTS}(other)[0] for other in others))
            => "{BOARD}(pet, Prices).cents > sum({POINTS}(other)[0] for other in others)",
    }
    let in_text = formula!(<Stay, Prices> -> i64, "{BOARD}(pet, Prices).cents");
    assert_eq!(in_text.eval(&stay(), &PRICES), Ok(3_000));
}

#[test]
fn a_filter_applies_another_to_a_struct_of_the_row() {
    const LIGHT: Filter<Pet, Prices> = filter!(<Pet, Prices> kilos <= Prices.most_kilos);
    let filter = filter!(<Stay, Prices> nights > 1 and {LIGHT}(pet, Prices));
    let written = filter!(<Stay, Prices> nights > 1 and pet.kilos <= Prices.most_kilos);
    let whole_row = filter!(<Pet, Prices> {IS_CAT}(Pet) or {LIGHT}(Pet, Prices));
    let sql = |filter: Filter<Stay, Prices>| filter.sql(rule_runtime::Dialect::Sqlite, &PRICES).unwrap().with_values();
    assert_eq!(sql(filter), sql(written));
    assert_eq!(filter.eval(&stay(), &PRICES), Ok(false));
    assert_mentions(whole_row.sql(rule_runtime::Dialect::Sqlite, &PRICES).unwrap(), &["species", "'cat'", "<= 20"]);
}

/// If an optimized build inlined each into the next, the last would hold a million copies of the first.
#[test]
fn a_chain_of_decisions_that_each_use_the_last_twice_compiles() {
    macro_rules! chain {
        ($last:ident) => {};
        ($earlier:ident $next:ident $($later:ident)*) => {
            const $next: Decision<i64, Prices> = decision! { <Prices> -> i64,
                when floor > 0 then {$earlier} + 1;
                otherwise {$earlier}(Prices) * 3;
            };
            chain!($next $($later)*);
        };
    }
    const A: Decision<i64, Prices> = decision!(<Prices> -> i64, otherwise floor;);
    chain!(A B C D E F G H I J K L M N O P Q R S T U);
    assert_eq!(U.eval(std::hint::black_box(&PRICES)), Ok(920));
    assert_eq!(U.fields(), ["Prices.floor"]);
}
