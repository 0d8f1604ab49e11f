//! One format test on one field, which garde can state too.

use rule_runtime::{Checks, Facts, checks};

use crate::{pick, seeded};

#[derive(Facts)]
#[cfg_attr(feature = "peers", derive(garde::Validate))]
pub struct Email {
    #[cfg_attr(feature = "peers", garde(email))]
    pub text: String,
}

#[derive(Facts)]
#[cfg_attr(feature = "peers", derive(garde::Validate))]
pub struct Url {
    #[cfg_attr(feature = "peers", garde(url))]
    pub text: String,
}

pub const EMAIL: Checks<Email> = checks!(<Email> require text is a valid email;);
pub const URL: Checks<Url> = checks!(<Url> require text is a valid url;);

/// What both must refuse as either.
pub const FAULTY: [&str; 4] = ["", "nobody", "two words@example.com", "@example..com"];

const HOSTS: [&str; 4] = ["example.com", "mail.example.org", "a-long-name.example.net", "x.example"];

pub fn emails() -> Vec<Email> {
    seeded(|rng| {
        let name = pick(rng, &["ann", "bartholomew.jones", "chloe+news", "d_ivanov"]);
        Email { text: format!("{name}{}@{}", rng.u16(..999), pick(rng, &HOSTS)) }
    })
}

pub fn urls() -> Vec<Url> {
    seeded(|rng| {
        let path = pick(rng, &["", "shop/item", "search?q=desk&page=", "docs/guide.html#part"]);
        Url { text: format!("https://{}/{path}{}", pick(rng, &HOSTS), rng.u16(..999)) }
    })
}

#[cfg(feature = "peers")]
#[inline]
pub fn passes_garde(record: &impl garde::Validate<Context = ()>) -> bool {
    record.validate().is_ok()
}
