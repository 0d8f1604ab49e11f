//! The places where a Rust developer may put the macros. `builds` has those that need a crate.

use rule_runtime::{Facts, Formula, Rule, formula, rule};

macro_rules! record {
    ($(#[$meta:meta])* $vis:vis $name:ident { $($field:ident: $type:ty),* }) => {
        $(#[$meta])*
        #[derive(Facts)]
        $vis struct $name { $($vis $field: $type),* }
    };
}

record!(#[derive(Clone, Copy)] pub Tank { level: Option<u8>, size: u8 });

const TANK: Tank = Tank { level: Some(12), size: 40 };

#[test]
fn macro_fragments_keep_their_meaning() {
    macro_rules! tripled {
        ($subject:ty, $field:ident, $amount:expr) => {
            rule!(<$subject> $field == $amount * 3)
        };
    }
    macro_rules! negated {
        ($subject:path, $condition:expr) => {
            rule!(<$subject> not $condition and true)
        };
    }
    macro_rules! from_text {
        ($text:literal) => {
            rule!(<Tank> $text)
        };
    }
    macro_rules! above {
        ($limit:literal, $extra:block) => {
            rule!(<Tank> level > $limit + $extra)
        };
    }
    macro_rules! measured {
        ($result:ty, $value:expr) => {
            formula!(<Tank> -> $result, 100 - $value)
        };
    }
    macro_rules! named {
        ($name:ident, $call:expr) => {
            rule!(<$name: Tank> {$call} == 40)
        };
    }
    assert_eq!(tripled!(Tank, level, 5 - 1).eval(&TANK), Ok(true));
    assert_eq!(tripled!(Tank, level, 5 - 1).to_string(), "level == (5 - 1) * 3");
    assert_eq!(negated!(self::Tank, size < 1 || size > 1).eval(&TANK), Ok(false));
    assert_eq!(from_text!("level is 12").eval(&TANK), Ok(true));
    assert_eq!(above!(-3, { 14 }).eval(&TANK), Ok(true));
    assert_eq!(measured!(Option<u8>, size - level).eval(&TANK), Ok(Some(72)));
    assert_eq!(named!(tank, tank.size).eval(&TANK), Ok(true));
}

#[derive(Facts)]
struct Window<'a, T, const N: usize = 2>
where
    T: ?Sized,
{
    name: &'a str,
    samples: [u8; N],
    source: &'a T,
}

impl<T: ?Sized, const N: usize> Window<'_, T, N> {
    const FULL: Rule<Self> = rule!(<Self> length(samples) == {N} and name is not empty);
    const TOTAL: Formula<u16, Self> = formula!(<Self> -> u16, sum(samples));

    fn is_loud(&self) -> bool {
        rule!(<Self> {Self::FULL} and any samples where (it > 200)).eval(self).unwrap()
    }
}

#[test]
fn generics_lifetimes_and_self() {
    fn is_named<'a, T, const N: usize>(window: &Window<'a, T, N>) -> bool {
        rule!(<Window<'a, T, N>> name == "left").eval(window).unwrap()
    }
    fn over<const LIMIT: u8>() -> Rule<Tank> {
        rule!(<Tank> size > {LIMIT})
    }
    let (name, source) = (String::from("left"), std::io::empty());
    let window = Window { name: &name, samples: [250, 10, 1], source: &source };
    assert!(window.is_loud() && is_named(&window));
    assert_eq!(Window::TOTAL.eval(&window), Ok(261));
    assert_eq!([over::<39>(), over::<40>()].map(|rule| rule.eval(&TANK)), [Ok(true), Ok(false)]);
}

#[test]
fn a_rule_reads_borrowed_facts_of_any_lifetime() {
    const fn sourced<'a>() -> Rule<Window<'a, str>> {
        rule!(<Window<'a, str>> source starts with name)
    }
    let text = String::from("left channel");
    let window = Window { name: &text[..4], samples: [0, 0], source: text.as_str() };
    assert_eq!(sourced().eval(&window), Ok(true));
}

#[test]
fn traits_closures_and_const_fns() {
    trait Checked: Sized {
        const CHECK: Rule<Self>;
    }
    impl Checked for Tank {
        const CHECK: Rule<Self> = rule!(<Self> level <= size);
    }
    const fn large() -> Rule<Tank> {
        rule!(<Tank> size > 30)
    }
    let low = |tank: &&Tank| rule!(<Tank> level < 20).eval(tank).unwrap();
    assert_eq!(Tank::CHECK.eval(&TANK), Ok(true));
    assert_eq!(const { large() }.eval(&TANK), Ok(true));
    assert_eq!([TANK].iter().filter(low).count(), 1);
}

mod vault {
    use rule_runtime::{Facts, Rule, rule};

    #[derive(Facts)]
    struct Lock {
        turns: u8,
    }

    #[derive(Facts)]
    pub struct Door {
        lock: Lock,
        pub(super) width: u8,
        pub(crate) height: u8,
    }

    pub const DOOR: Door = Door { lock: Lock { turns: 2 }, width: 9, height: 20 };
    pub const LOCKED: Rule<Door> = rule!(<Door> lock.turns > 0);
}

#[test]
fn private_fields_and_types_are_read_where_rust_allows() {
    answers! { [<vault::Door>] on (&vault::DOOR):
        ({vault::LOCKED} and width < height) => true,
    }
}

#[test]
fn fields_and_subjects_may_be_named_like_keywords_or_likely_locals() {
    record!(Clash {
        r#match: u8,
        r#fn: u8,
        r#gen: u8,
        value: u8,
        cx: u8,
        clock: u8,
        left: u8,
        right: u8,
        item: u8,
        fields: u8,
        get: u8,
        clone: u8,
        new: u8
    });
    let clash = Clash {
        r#match: 1,
        r#fn: 1,
        r#gen: 1,
        value: 1,
        cx: 1,
        clock: 1,
        left: 1,
        right: 1,
        item: 1,
        fields: 1,
        get: 1,
        clone: 1,
        new: 1,
    };
    answers! { [<Clash>] on (&clash):
        (match + r#fn + gen + value + cx + clock + left + right + item + fields + get + clone + new == 13) => true,
    }
    answers! { [<cx: Tank, left: Tank, item: Tank, r#ref: Tank>] on (&TANK, &TANK, &TANK, &TANK):
        (all [1, 2] where (it + {cx.size} > {left.size} and {item.size} == r#ref.size)) => true,
    }
}

/// The expansion must name everything by its full path.
#[expect(dead_code, non_camel_case_types, unused_macros, reason = "they are here only to shadow")]
mod shadowed {
    #![no_implicit_prelude]

    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Option;
    struct Result;
    struct String;
    struct bool;
    struct str;
    struct i128;
    struct usize;
    struct f64;
    mod core {}
    mod std {}
    mod rule_runtime {}
    macro_rules! matches {
        () => {};
    }
    macro_rules! concat {
        () => {};
    }
    macro_rules! format {
        () => {};
    }

    #[derive(::rule_runtime::Facts)]
    pub enum Mode {
        Fast,
    }

    #[derive(::rule_runtime::Facts)]
    pub struct Id(pub u8);

    #[derive(::rule_runtime::Facts)]
    pub struct Job {
        pub mode: Mode,
        pub ids: [Id; 2],
        pub name: char,
    }

    pub const READY: ::rule_runtime::Rule<Job> = ::rule_runtime::rule! { <Job>
        A **Job** is ready if mode == "fast" and any ids where (it / 2 > 0.5) and $named
            and name in ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n"].
        named. A **Job** is named if @label matches "^a" and 2020-01-01 + 1d is in the past.
        label := if ids[9] is null then name + 1 else "b".
    };
}

#[test]
fn shadowed_names_do_not_reach_the_expansion() {
    use shadowed::{Id, Job, Mode, READY};
    let job = Job { mode: Mode::Fast, ids: [Id(1), Id(2)], name: 'a' };
    assert_eq!(READY.eval(&job), Ok(true));
}
