//! Versions, which compare by precedence: what follows a `+` does not count.

use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::hash::Hasher;

use semver::Version;

use crate::engine::{Fallible, Fault};
use crate::fact::kind::version;
use crate::fact::{Digest, Equivalence, Fact, Kind, Value};
use crate::kinds::collation::{Collation, Sorted, collated_as};
use crate::kinds::parsed::written_in_quotes;
use crate::kinds::tabled::from_keys;
use crate::kinds::text::Text;
use crate::ops::{gives, lends, ordered, tabled};

/// A version that, unlike a `Version` with a pre-release, can be a constant.
#[derive(Clone, Copy)]
pub struct Release<'a> {
    /// Major, minor and patch.
    pub numbers: [u64; 3],
    /// What follows the `-`.
    pub pre: &'a str,
    /// What follows the `+`.
    pub build: &'a str,
}

impl Release<'_> {
    #[inline]
    fn plain(numbers: [u64; 3]) -> Self {
        Self { numbers, pre: "", build: "" }
    }

    #[inline]
    fn precedence(&self, other: &Self) -> Ordering {
        self.numbers.cmp(&other.numbers).then_with(|| match (self.pre, other.pre) {
            (left @ "", right) | (left, right @ "") => left.is_empty().cmp(&right.is_empty()),
            (left, right) => identifiers(left).cmp(identifiers(right)),
        })
    }

    fn to_version(self) -> Fallible<Version> {
        self.to_string().parse().map_err(|_| Fault::conversion(self, "Version"))
    }
}

/// Sort keys for a pre-release's parts. Numbers come before words, and have no leading zeros, so longer is greater.
fn identifiers(pre: &str) -> impl Iterator<Item = (usize, &str)> {
    pre.split('.')
        .map(|part| (if part.bytes().all(|byte| byte.is_ascii_digit()) { part.len() } else { usize::MAX }, part))
}

impl fmt::Display for Release<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [major, minor, patch] = self.numbers;
        write!(f, "{major}.{minor}.{patch}")?;
        let mut suffixes = [('-', self.pre), ('+', self.build)].into_iter().filter(|(_, text)| !text.is_empty());
        suffixes.try_for_each(|(symbol, text)| write!(f, "{symbol}{text}"))
    }
}

impl<'a> Kind<'a> for version {
    type Data = Release<'a>;

    fn show(data: &Release<'a>, out: &mut String) -> fmt::Result {
        write!(out, "{data}")
    }

    fn rank(left: &Release<'a>, right: &Release<'a>) -> Ordering {
        left.precedence(right).then(left.build.cmp(right.build))
    }

    fn digest(data: &Release<'a>, _: Equivalence, hasher: &mut impl Hasher) -> Digest {
        Digest::of("version", (data.numbers, data.pre), hasher)
    }
}

collated_as!([] version, |release| {
    let numbers = release.numbers.into_iter().chain([release.pre.is_empty().into()]);
    let pre = identifiers(release.pre)
        .flat_map(|(length, part)| [Collation::Whole(length as i128), Collation::Text(Text::Borrowed(part))]);
    Collation::Parts(numbers.map(|number| Collation::Whole(number.into())).chain(pre).collect())
};);

#[diagnostic::do_not_recommend]
impl Sorted<'_> for version {}

written_in_quotes!(version: Version);
ordered!(version, version, |l, r| Some(l.precedence(r)));
gives!([] version => Version, |release| release.to_version(););
tabled!([] version: AsWord, |release, key| Ok(Some(release.precedence(&Release::plain(key.version())))););
from_keys!([] version: version, |key| Some(Release::plain(key.version())););
lends!([] version => Version, |release, store| store.keep(release.to_version()?));

#[diagnostic::do_not_recommend]
impl<'a> Fact<'a> for Release<'_> {
    type Kind = version;

    #[inline]
    fn read(&'a self) -> Value<'a, version> {
        Value::known(*self)
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Fact<'a> for Version {
    type Kind = version;

    #[inline]
    fn read(&'a self) -> Value<'a, version> {
        Value::known(Release { numbers: [self.major, self.minor, self.patch], pre: &self.pre, build: &self.build })
    }
}
