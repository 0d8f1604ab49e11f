//! Ten requirements on a form, which garde and validator can state too.

use rule_runtime::{Checks, Facts, checks};

use crate::{pick, seeded};

#[derive(Facts, Clone)]
#[cfg_attr(feature = "peers", derive(garde::Validate, validator::Validate))]
pub struct Form {
    #[cfg_attr(feature = "peers", garde(length(chars, min = 3, max = 30)), validate(length(min = 3, max = 30)))]
    pub name: String,
    #[cfg_attr(feature = "peers", garde(contains("@")), validate(contains(pattern = "@")))]
    pub email: String,
    #[cfg_attr(feature = "peers", garde(length(chars, min = 8)), validate(length(min = 8)))]
    pub password: String,
    #[cfg_attr(feature = "peers", garde(matches(password)), validate(must_match(other = "password")))]
    pub repeated: String,
    #[cfg_attr(feature = "peers", garde(range(min = 18, max = 120)), validate(range(min = 18, max = 120)))]
    pub age: u8,
    #[cfg_attr(feature = "peers", garde(range(min = 1)), validate(range(min = 1)))]
    pub seats: u32,
    #[cfg_attr(feature = "peers", garde(range(max = 500_000)), validate(range(max = 500_000)))]
    pub budget: i64,
    #[cfg_attr(feature = "peers", garde(required), validate(required))]
    pub country: Option<String>,
    #[cfg_attr(feature = "peers", garde(range(max = 50)), validate(range(max = 50)))]
    pub discount: Option<u32>,
    #[cfg_attr(feature = "peers", garde(length(min = 1, max = 5)), validate(length(min = 1, max = 5)))]
    pub topics: Vec<u16>,
}

pub const CHECKS: Checks<Form> = checks! { <Form>
    name: require length(name) between 3 and 30 otherwise "A name has 3 to 30 letters";
    email: require email contains "@" otherwise "{email} is no address";
    password: require length(password) >= 8 otherwise "The password is too short";
    repeated: require repeated == password otherwise "The passwords differ";
    age: require age between 18 and 120 otherwise "You must be 18 or over, not {age}";
    seats: require seats >= 1 otherwise "Book a seat";
    budget: require budget <= 500_000 otherwise "{budget} is too much";
    country: require country exists otherwise "Choose a country";
    discount: when discount exists require discount <= 50 otherwise "{discount}% is too much";
    topics: require count(topics) between 1 and 5 otherwise "Choose 1 to 5 topics";
};

#[cold]
#[inline(never)]
fn fail(failures: &mut Vec<(&'static str, String)>, name: &'static str, message: std::fmt::Arguments<'_>) {
    failures.push((name, message.to_string()));
}

/// The name and the message of each failure.
#[inline]
pub fn by_hand(form: &Form) -> Vec<(&'static str, String)> {
    let mut failures = Vec::new();
    macro_rules! require {
        ($name:literal, $holds:expr, $($message:tt)+) => {
            let holds = $holds;
            if !holds {
                fail(&mut failures, $name, format_args!($($message)+));
            }
        };
    }
    require!("name", (3..=30).contains(&form.name.chars().count()), "A name has 3 to 30 letters");
    require!("email", form.email.contains('@'), "{} is no address", form.email);
    require!("password", form.password.chars().count() >= 8, "The password is too short");
    require!("repeated", form.repeated == form.password, "The passwords differ");
    require!("age", (18..=120).contains(&form.age), "You must be 18 or over, not {}", form.age);
    require!("seats", form.seats >= 1, "Book a seat");
    require!("budget", form.budget <= 500_000, "{} is too much", form.budget);
    require!("country", form.country.is_some(), "Choose a country");
    require!(
        "discount",
        form.discount.is_none_or(|discount| discount <= 50),
        "{}% is too much",
        form.discount.unwrap_or(0)
    );
    require!("topics", (1..=5).contains(&form.topics.len()), "Choose 1 to 5 topics");
    failures
}

/// Forms that pass.
pub fn records() -> Vec<Form> {
    seeded(|rng| {
        let password: String = (0..rng.usize(8..16)).map(|_| rng.alphanumeric()).collect();
        let name = pick(rng, &["Ann", "Bartholomew", "Chloé", "Dmitri Ivanov"]);
        Form {
            email: format!("{}@example.com", name.to_lowercase().replace(' ', ".")),
            name,
            repeated: password.clone(),
            password,
            age: rng.u8(18..90),
            seats: rng.u32(1..9),
            budget: rng.i64(0..500_000),
            country: Some(pick(rng, &["FR", "US"])),
            discount: rng.bool().then(|| rng.u32(..50)),
            topics: vec![1; rng.usize(1..=5)],
        }
    })
}

/// Forms in which any of the requirements may fail, to compare answers on.
pub fn faulty_records() -> Vec<Form> {
    let faults: [fn(&mut Form); 10] = [
        |form| form.name = "Zé".into(),
        |form| form.email = "nobody".into(),
        |form| form.password = "éééé".into(),
        |form| form.repeated.push('!'),
        |form| form.age = 17,
        |form| form.seats = 0,
        |form| form.budget = 500_001,
        |form| form.country = None,
        |form| form.discount = Some(51),
        |form| form.topics.clear(),
    ];
    let mut records = records();
    for (number, form) in records.iter_mut().enumerate() {
        faults.iter().enumerate().filter(|(bit, _)| number >> bit & 1 == 1).for_each(|(_, fault)| fault(form));
    }
    records
}

/// The names of the requirements that garde, and that validator, find to fail, in alphabetical order.
#[cfg(feature = "peers")]
pub fn failed_by_peers(form: &Form) -> [Vec<String>; 2] {
    let by_garde =
        garde::Validate::validate(form).err().map(|report| report.iter().map(|(path, _)| path.to_string()).collect());
    let by_validator =
        validator::Validate::validate(form).err().map(|errors| errors.0.keys().map(|name| name.to_string()).collect());
    [by_garde, by_validator].map(|names: Option<Vec<_>>| {
        let mut names = names.unwrap_or_default();
        names.sort();
        names
    })
}

#[cfg(feature = "peers")]
#[inline]
pub fn passes_garde(form: &Form) -> bool {
    garde::Validate::validate(form).is_ok()
}

#[cfg(feature = "peers")]
#[inline]
pub fn passes_validator(form: &Form) -> bool {
    validator::Validate::validate(form).is_ok()
}
