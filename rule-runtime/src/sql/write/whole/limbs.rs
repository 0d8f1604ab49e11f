//! Exact arithmetic past 64 bits in SQLite, for the rows that need it.
//!
//! A number is cut into limbs of 21 bits, whose sums and products cannot overflow. Putting them together again from the
//! top gives its sign: once the total has overflowed to a float, the limbs that are left are too small to change that.

use super::{IntegerOp, OVERFLOW, Operand, Shape, Whole, Width};
use crate::sql::dialect::Dialect::Sqlite;

const BITS: u32 = 21;
const BASE: i128 = 1 << BITS;
/// Limbs are carried before they can pass this.
const ROOM: f64 = (1_u64 << 59) as f64;
/// The largest divisor whose remainder can be shifted by a limb.
const LARGEST_DIVISOR: i64 = 1 << 40;
/// Past this many bytes for one limb, an overflow is left to fail the query.
const LONGEST: usize = 1 << 16;

/// The least significant comes first.
type Limbs = Vec<Whole>;

/// The limbs of a number whose text is exact.
fn cut(number: &Whole) -> Limbs {
    if let Some(value) = number.value() {
        let shifts =
            (0..i128::BITS).step_by(BITS as usize).filter(|shift| *shift == 0 || value.unsigned_abs() >> shift > 0);
        return shifts.map(|shift| (value / (1 << shift) % BASE).whole(Sqlite)).collect();
    }
    let (mut limbs, mut rest) = (Vec::new(), number.clone());
    while rest.bound() > 2.0 * BASE as f64 {
        limbs.push(Whole::atom(Sqlite, format!("({} & {})", rest.operand(), BASE - 1), BASE as f64, Width::Long));
        let text = format!("({} >> {})", number.operand(), BITS as usize * limbs.len());
        rest = Whole::atom(Sqlite, text, rest.bound() / BASE as f64 + 1.0, Width::Long);
    }
    limbs.push(rest);
    limbs
}

fn add_at(total: &mut Limbs, start: usize, operator: IntegerOp, limbs: impl IntoIterator<Item = Whole>) {
    for (index, limb) in (start..).zip(limbs) {
        total.resize(total.len().max(index + 1), 0.whole(Sqlite));
        total[index] = total[index].apply(operator, limb);
    }
}

fn largest(limbs: &Limbs) -> f64 {
    limbs.iter().map(Whole::bound).fold(1.0, f64::max)
}

/// `limbs` as they are, or if any can pass `most`, the same number in limbs of little more than 21 bits.
fn carried(limbs: Limbs, most: f64) -> Limbs {
    if largest(&limbs) <= most {
        return limbs;
    }
    let mut total = Vec::new();
    limbs.iter().enumerate().for_each(|(index, limb)| add_at(&mut total, index, IntegerOp::Plus, cut(limb)));
    total
}

fn limbs(number: &Whole) -> Option<Limbs> {
    let mut total = Vec::new();
    match &number.0.shape {
        Shape::Binary(left, IntegerOp::Times, right) if !number.is_exact() => {
            let [left, right] = [limbs(left)?, limbs(right)?].map(|limbs| carried(limbs, 16.0 * BASE as f64));
            for (index, limb) in left.iter().enumerate() {
                add_at(&mut total, index, IntegerOp::Plus, right.iter().map(|other| limb.times(other)));
            }
        }
        Shape::Binary(left, operator, right) if !number.is_exact() => {
            total = limbs(left)?;
            add_at(&mut total, 0, *operator, limbs(right)?);
        }
        Shape::Picked(picker, values) if !number.is_exact() => {
            let values: Vec<_> = values.iter().map(limbs).collect::<Option<_>>()?;
            let zero = 0.whole(Sqlite);
            let limb = |index| values.iter().map(|limbs: &Limbs| limbs.get(index).unwrap_or(&zero).clone()).collect();
            total.extend((0..values.iter().map(Vec::len).max()?).map(|index| Whole::pick(picker, limb(index))));
        }
        _ => total = cut(number),
    }
    total.iter().all(|limb| limb.text().len() <= LONGEST && limb.is_exact()).then(|| carried(total, ROOM))
}

/// Folds the limbs from the most significant down. `step` takes the text so far and the next limb.
fn folded(number: &Whole, step: impl Fn(&str, &str) -> String) -> String {
    let fold = |limbs: Limbs| limbs.iter().rev().fold("0".to_owned(), |total, limb| step(&total, &limb.operand()));
    limbs(number).map_or(OVERFLOW.into(), fold)
}

fn total(number: &Whole) -> String {
    folded(number, |total, limb| if total == "0" { limb.into() } else { format!("({total} * {BASE} + {limb})") })
}

fn has_overflowed(number: &Whole) -> String {
    format!("typeof({}) = 'real'", number.text())
}

/// See [`Whole::faithful`].
pub fn faithful(number: &Whole) -> String {
    format!("CASE WHEN {} THEN {} ELSE {} END", has_overflowed(number), total(number), number.text())
}

/// The number, or a failure of the query if it overflows.
pub fn narrowed(number: &Whole) -> String {
    format!("CASE WHEN {} THEN {OVERFLOW} ELSE {} END", has_overflowed(number), number.text())
}

/// See [`Whole::remainder`]. If either operand has overflowed and the divisor is large, the query fails.
pub fn remainder(number: &Whole, divisor: &Whole) -> String {
    let (faithful, sign) = (divisor.faithful(), number.sign().operand());
    let magnitude = divisor.value().map(|value| value.unsigned_abs().to_string());
    let modulus = magnitude.unwrap_or_else(|| format!("abs(CAST({faithful} AS INTEGER))"));
    let congruent = folded(number, |total, limb| format!("(({total} * {BASE} + {limb}) % {modulus})"));
    format!(
        "CASE WHEN typeof({n} * {d}) = 'null' OR NOT ({} OR {}) THEN {n} % {d} \
         WHEN {faithful} BETWEEN -{LARGEST_DIVISOR} AND {LARGEST_DIVISOR} \
         THEN ({congruent} * {sign} + {modulus}) % {modulus} * {sign} ELSE {OVERFLOW} END",
        has_overflowed(number),
        has_overflowed(divisor),
        n = number.operand(),
        d = divisor.operand(),
    )
}
