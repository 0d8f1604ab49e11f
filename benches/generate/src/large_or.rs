//! An underwriting table as one rule: an `or` of branches that each test a region and a class code.
//!
//! The proportions are those of the large sample conditions of Briza's illogical. A third of the
//! branches name one region, a third two and a third nearly all; a third name one code, and the
//! rest up to dozens that share a prefix.

use fastrand::Rng;

use crate::quoted;

/// The branch counts that are timed, a factor of ten apart.
pub const SMALLER: usize = 100;
pub const LARGER: usize = 10 * SMALLER;

pub const REGION_FIELD: &str = "address.region";
pub const CODE_FIELD: &str = "class.code";

const REGION_COUNT: u8 = 50;
const CLASS_COUNT: u32 = 10_000;
const SUBCLASS_COUNT: u32 = 90;

pub struct Branch {
    pub regions: Vec<String>,
    pub codes: Vec<String>,
}

impl Branch {
    fn random(rng: &mut Rng) -> Self {
        let region_count = match rng.u8(..3) {
            0 => 1,
            1 => 2,
            _ => rng.usize(36..=44),
        };
        let code_count = match rng.u8(..3) {
            0 => 1,
            1 => rng.usize(2..=9),
            _ => rng.usize(10..=42),
        };
        let class = rng.u32(..CLASS_COUNT);
        let regions = rng.choose_multiple(0..REGION_COUNT, region_count);
        let subclasses = rng.choose_multiple(0..SUBCLASS_COUNT, code_count);
        Self {
            regions: regions.into_iter().map(region).collect(),
            codes: subclasses.into_iter().map(|subclass| code(class, subclass)).collect(),
        }
    }

    /// Each field with the values that it must be among.
    pub fn tests(&self) -> [(&'static str, &[String]); 2] {
        [(REGION_FIELD, &self.regions), (CODE_FIELD, &self.codes)]
    }
}

/// An endless supply of branches, the same on every call.
pub fn branches() -> impl Iterator<Item = Branch> {
    let mut rng = Rng::with_seed(2);
    std::iter::repeat_with(move || Branch::random(&mut rng))
}

pub fn random_region(rng: &mut Rng) -> String {
    region(rng.u8(..REGION_COUNT))
}

pub fn random_code(rng: &mut Rng) -> String {
    code(rng.u32(..CLASS_COUNT), rng.u32(..SUBCLASS_COUNT))
}

/// The rule in infix notation. Languages differ only in how they spell `and` and `or`.
pub fn infix(branches: &[Branch], and: &str, or: &str) -> String {
    let test = |(field, values): (&str, &[String])| match values {
        [value] => format!("{field} == {value:?}"),
        _ => format!("{field} in [{}]", quoted(values, ", ")),
    };
    let branches: Vec<_> =
        branches.iter().map(|branch| format!("({})", branch.tests().map(test).join(&format!(" {and} ")))).collect();
    branches.join(&format!("\n{or} "))
}

fn region(index: u8) -> String {
    [index / 3, index * 5 % 26].map(|letter| char::from(b'A' + letter)).iter().collect()
}

fn code(class: u32, subclass: u32) -> String {
    format!("{class:04}-{subclass}")
}
