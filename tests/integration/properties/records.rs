//! A record with one of everything, and many rules over it, for the properties of traces.

use std::collections::{HashMap, HashSet};

use proptest::collection::{hash_map, hash_set, vec};
use proptest::option::of;
use proptest::prelude::*;
use rule_runtime::{Facts, Rule, rule};
use serde_json::{Value, json};

/// What is private. It is read through a redacted field, or through a list of them.
#[derive(Clone, Debug, Facts)]
pub struct Secrets {
    pub number: Option<i8>,
    pub text: Option<String>,
    pub numbers: Option<Vec<Option<i8>>>,
    pub table: HashMap<String, i8>,
    pub json: Value,
}

#[derive(Clone, Debug, Facts)]
pub struct Marks(#[rule(redact)] pub Vec<i8>);

#[derive(Clone, Debug, Facts)]
pub struct Member {
    pub age: Option<i8>,
    #[rule(redact)]
    pub pin: Option<i8>,
    #[rule(redact)]
    pub debts: Option<Vec<Option<i8>>>,
    pub marks: Marks,
}

#[derive(Clone, Debug, Facts)]
pub struct Record {
    pub n: i8,
    pub maybe: Option<i8>,
    pub text: String,
    pub json: Value,
    pub list: Vec<Option<i8>>,
    pub weights: HashMap<String, f64>,
    pub groups: HashMap<i8, Vec<Option<i8>>>,
    pub words: HashSet<String>,
    pub members: Vec<Member>,
    #[rule(redact)]
    pub secrets: Secrets,
}

fn number() -> impl Strategy<Value = i8> {
    -1..4_i8
}

fn text() -> impl Strategy<Value = String> {
    prop_oneof![3 => "[aAbB12]", 1 => "[a\"\\\\{}\n\r\u{1b}\u{85}\u{2028}\u{202e}\u{2066}कि]{0,6}", 1 => any::<String>()]
}

fn numbers() -> impl Strategy<Value = Vec<Option<i8>>> {
    prop_oneof![4 => vec(of(number()), 0..3), 1 => vec(proptest::option::weighted(0.9, number()), 9..14)]
}

fn any_json() -> impl Strategy<Value = Value> {
    prop_oneof![
        of(number()).prop_map(|number| json!(number)),
        text().prop_map(Value::from),
        numbers().prop_map(|numbers| json!(numbers)),
        hash_map(text(), of(number()), 0..3).prop_map(|object| json!(object)),
    ]
}

fn secrets() -> impl Strategy<Value = Secrets> {
    (of(number()), of(text()), of(numbers()), hash_map(text(), number(), 0..3), any_json())
        .prop_map(|(number, text, numbers, table, json)| Secrets { number, text, numbers, table, json })
}

fn member() -> impl Strategy<Value = Member> {
    (of(number()), of(number()), of(numbers()), vec(number(), 0..3)).prop_map(|(age, pin, debts, marks)| Member {
        age,
        pin,
        debts,
        marks: Marks(marks),
    })
}

pub fn record() -> impl Strategy<Value = Record> {
    let weight = prop_oneof![-1.0..1.0, Just(0.0), Just(-0.0), Just(1e17), Just(-1e17)];
    let hashed = (hash_map(text(), weight, 0..14), hash_map(number(), numbers(), 0..4), hash_set(text(), 0..6));
    (number(), of(number()), text(), any_json(), numbers(), hashed, vec(member(), 0..3), secrets()).prop_map(
        |(n, maybe, text, json, list, (weights, groups, words), members, secrets)| Record {
            n,
            maybe,
            text,
            json,
            list,
            weights,
            groups,
            words,
            members,
            secrets,
        },
    )
}

/// Two records that differ only in what is redacted.
pub fn twins() -> impl Strategy<Value = [Record; 2]> {
    (record(), secrets(), vec(member(), 3)).prop_map(|(first, secrets, others)| {
        let members = first.members.iter().zip(others).map(|(member, other)| Member { age: member.age, ..other });
        [Record { members: members.collect(), secrets, ..first.clone() }, first]
    })
}

const PRUDENT: Rule<Secrets> = rule!(<Secrets> number > 0 or all numbers where (it > 0));
const ADULT: Rule<Member> = rule!(<Member> age > 1 and (pin > 1 or sum(debts) < 2));

/// Reads redacted fields where a rule cannot see it.
pub fn describe(members: &[Member]) -> String {
    format!("{members:?}")
}

macro_rules! rules {
    ($(($($rule:tt)+))+) => { &[$(rule!(#[functions(describe)] <Record> $($rule)+)),+] };
}

pub const RULES: &[Rule<Record>] = rules! {
    (maybe + n > 1 xor text == "a" and toNumber(text) > 1)
    (toInteger(text) > 1 or json == text or json[text] > 1 or json[n] > 1)
    (list[n] > 1 or avg(list) > 1 or min(list where (it > Record.maybe)) > 1)
    (any [maybe, n, null] where (it > 2) or (if maybe > 1 then n else null) > 0)
    (all list where (2 / it > 0) and {None::<i8>} > 0)

    (sum(weights) > 0 and avg(weights) < 0.1 and toString(max(weights)) != toString(min(weights)))
    (any weights where (1 / it > 2) or text in weights or weights[text] > 0)
    (all words where (toInteger(it) > 1) or count(words where (toInteger(it) > 1)) > 0)
    (any groups where (all it where (2 / it > 1)) or words overlaps [text, "a"])
    (all (weights where (it > -0.5)) where (it < 0.9) and words contains "A" ignoring case)
    (A **Record** passes if any words where (it == "a" or @rate > 1) and @rate > 0. rate := Record.maybe / Record.n.)

    (secrets.number + maybe > 1 or (secrets.number ?? maybe) > 1)
    (secrets.number is null or (if secrets.number > 1 then maybe else n) > 1)
    (toInteger(secrets.text) > 1 or length(secrets.text + text) > 2)
    (list[secrets.number] > 0 or weights[secrets.text] > 0 or secrets.table[text] > 0)
    (n in secrets.numbers or secrets.numbers is empty or secrets.numbers has null)
    (length(secrets.numbers) > 1 or max(secrets.numbers) > 1 or list overlaps secrets.numbers)
    (all secrets.numbers where (2 / it > Record.maybe) or any secrets.table where (it > 1))
    (n in (list where (it > Record.secrets.number)) or any (list where (it > Record.secrets.number)) where (it > 1))
    (any list where (it > Record.secrets.number) or n in [secrets.number, maybe])
    (text is not empty and text == secrets.text or maybe in members.pin or describe(members) == text)
    (secrets.json * 2 > 1 or secrets.json[text] == n)
    (secrets satisfies {PRUDENT} or any members where (it satisfies {ADULT}))
    (n in members.debts or members.debts has null or length(members.debts) > 2)
    (sum(members.marks) > 1 or max(members.debts) > 1 or members.marks is empty)
    (all members.debts where (it > 0) or any members.marks where (2 / it > 1))
    (all members where (all debts where (it > 0) or age > 1) or max(members.pin) > 1)
    (members[0].marks contains n or count(members where (pin > 1)) > 0 or n in (members where (pin > 1)).age)
    (
        A **Record** passes if count(secrets.numbers where ($grown)) > 0 or @most > 1 or $grown.
        grown. A **Record** is grown if maybe > 1.
        most := max(members.debts).
    )
};
