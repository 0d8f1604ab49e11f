//! The pieces of a variable whose constants have an order: each constant, what lies between them, and for numbers NaN.

use std::ops::Range;

use rule_core::language::KindId;
use rule_core::proof::{self, Types};
use rule_core::reading::{DAY, SECOND};

use super::constant::Constant;
use super::point::{ONE, Point, exact_units};
use super::sample::{Samples, Shown, ValueSample};
use super::set::Set;

/// Just before a point, or with `true` just after it.
type Cut = (Point, bool);

/// The float types, each with the relative distance below which two constants might round to one value.
const FLOATS: [(Types, f64); 2] =
    [(proof::F32, 4.0 * f32::EPSILON as f64), (proof::F64 | proof::JSON, 4.0 * f64::EPSILON)];

/// What is known of a number that a function computes.
#[derive(Clone, Copy, Default)]
pub struct Bounds {
    /// The least and the greatest value, where it has them, as `hour(at)` does.
    pub range: [Option<i128>; 2],
    /// The most decimal places, as for `round(x, 2)`.
    pub places: Option<u32>,
}

pub struct Line {
    /// The distance between two numbers that the variable can be, in the units of `Point::part`, if it is rounded.
    step: Option<u128>,
    family: KindId,
    /// Piece `n` ends at cut `n`.
    cuts: Vec<Cut>,
    /// For each constant of this family, its first piece and the piece after its last.
    spans: Vec<Option<[u32; 2]>>,
    /// No value lies outside these.
    limits: [Option<Cut>; 2],
    pub readings: Types,
    /// Whether a float type was left out of `readings`, because it might round two constants to one value.
    pub drops_floats: bool,
}

fn types_of(family: KindId) -> Types {
    match family {
        KindId::Decimal => Point::at(1).number_types(),
        KindId::Boolean => proof::BOOLEAN | proof::JSON,
        KindId::Days | KindId::Months => proof::DURATION | proof::UNSIGNED_DURATION,
        KindId::Address => proof::ADDRESS | proof::IPV4,
        other => other.row().types,
    }
}

/// The float types in which `constants` might not keep their order. `cuts` are their sorted cuts.
fn too_coarse(constants: &[Constant], cuts: &[Cut]) -> Types {
    let numbers = Vec::from_iter(cuts.iter().step_by(2).map(|(point, _)| point.to_f64()));
    // A float rounds `16777217.0`, and compares with `16777217` exactly.
    let decimals = constants.iter().filter(|constant| constant.kind == KindId::Decimal);
    let whole = decimals.flat_map(|decimal| decimal.ends).filter(|[point, _]| point.part == 0);
    let largest = whole.map(|[point, _]| point.to_f64().abs()).fold(0.0, f64::max);
    let is_too_coarse = |(_, least): &&(Types, f64)| {
        largest * least > 1.0 || numbers.windows(2).any(|pair| pair[1] - pair[0] <= least * pair[1].abs())
    };
    FLOATS.iter().filter(is_too_coarse).fold(0, |all, (types, _)| all | types)
}

impl Line {
    pub fn new(family: KindId, constants: &[Constant], bounds: Bounds) -> Self {
        let mut ends = Vec::with_capacity(2 * constants.len());
        for (number, constant) in constants.iter().enumerate().filter(|(_, constant)| constant.family == family) {
            if let Some([first, last]) = constant.ends {
                ends.extend_from_slice(&[((first, false), number), ((last, true), number)]);
                if constant.band.is_some() {
                    ends.extend_from_slice(&[((first, true), number), ((last, false), number)]);
                }
            }
        }
        ends.sort_unstable_by(|((a, after_a), _), ((b, after_b), _)| {
            if a.whole != b.whole { a.whole.cmp(&b.whole) } else { (a.part, after_a).cmp(&(b.part, after_b)) }
        });
        let (mut cuts, mut spans) = (Vec::new(), vec![None; constants.len()]);
        for (cut, number) in ends {
            if cuts.last() != Some(&cut) {
                cuts.push(cut);
            }
            let span: &mut [u32; 2] = spans[number].get_or_insert([0, u32::MAX]);
            match &constants[number] {
                Constant { band: Some([has_first, has_last]), ends: Some([first, last]), .. } => {
                    if has_first.is_some_and(|is_included| cut == (*first, !is_included)) {
                        span[0] = cuts.len() as u32;
                    }
                    if has_last.is_some_and(|is_included| cut == (*last, is_included)) {
                        span[1] = cuts.len() as u32;
                    }
                }
                _ => span[usize::from(cut.1)] = cuts.len() as u32,
            }
        }
        spans.iter_mut().flatten().for_each(|[_, end]| *end = (*end).min(cuts.len() as u32 + 1));
        let [least, greatest] = match family {
            KindId::Boolean => [Some(0), Some(1)],
            KindId::TimeOfDay => [Some(0), Some(DAY - 1)],
            KindId::Decimal => bounds.range,
            _ => [None; 2],
        };
        let limits =
            [least.map(|least| (Point::at(least), false)), greatest.map(|greatest| (Point::at(greatest), true))];
        let too_coarse = if family == KindId::Decimal { too_coarse(constants, &cuts) } else { 0 };
        let mut readings = types_of(family) & !too_coarse;
        if family == KindId::LocalDateTime && constants.iter().all(|constant| constant.coarse.is_some()) {
            readings |= proof::DATE;
        }
        if constants.iter().any(|constant| constant.family == family && !constant.is_parsed_by_json) {
            readings &= !proof::JSON;
        }
        let step = bounds.places.and_then(|places| Some(ONE / 10_u128.checked_pow(places)?)).filter(|step| *step > 0);
        Self { step, family, cuts, spans, limits, readings, drops_floats: too_coarse != 0 }
    }

    /// How many pieces there are, apart from NaN.
    fn ordered(&self) -> u32 {
        self.cuts.len() as u32 + 1
    }

    pub fn count(&self) -> u32 {
        self.ordered() + u32::from(self.family == KindId::Decimal)
    }

    /// Whether its constants cover too many pieces to list them for each. Bands that lie inside one another, such as
    /// `up to 1` and `up to 2`, cover pieces by the square of their number.
    pub fn is_crowded(&self) -> bool {
        (0..self.spans.len()).map(|constant| self.pieces(constant).len()).sum::<usize>() > 1_000_000
    }

    /// The pieces that equal a constant. Only a band or a range of addresses has several.
    pub fn pieces(&self, constant: usize) -> Range<u32> {
        self.spans[constant].map_or(0..0, |[start, end]| start..end)
    }

    /// The pieces between two ends. Each end is the index of a constant, and whether that is included.
    pub fn range(&self, low: Option<(usize, bool)>, high: Option<(usize, bool)>) -> Option<Set> {
        let (mut start, mut end) = (0, self.ordered());
        if let Some((low, is_included)) = low {
            start = self.spans[low]?[usize::from(!is_included)];
        }
        if let Some((high, is_included)) = high {
            end = self.spans[high]?[usize::from(is_included)];
        }
        let wraps = matches!((self.family, low, high), (KindId::TimeOfDay, Some((low, _)), Some((high, _)))
    if self.spans[low] > self.spans[high]);
        Some(Set::of(if wraps { vec![[0, end], [start, self.ordered()]] } else { vec![[start, end]] }))
    }

    /// The lower and the upper end of the pieces `start..end` as a rule writes them, each with whether it is included.
    #[cfg(feature = "review")]
    pub fn ends(&self, [start, end]: [u32; 2]) -> [Option<(String, bool)>; 2] {
        let cut = |after: u32| self.cuts.get(after.checked_sub(1)? as usize);
        let low = cut(start).map(|(point, is_after)| (point.written(self.family), !is_after));
        [low, cut(end).map(|(point, is_after)| (point.written(self.family), *is_after))]
    }

    pub fn sample(&self, [start, end]: [u32; 2], samples: &mut Samples) {
        let mut add = |types: Types, shown| samples.add(ValueSample::of(types & self.readings, shown));
        if start < self.ordered() {
            let low = start.checked_sub(1).map(|cut| self.cuts[cut as usize]).max(self.limits[0]);
            let high = match (self.cuts.get(end as usize - 1).copied(), self.limits[1]) {
                (Some(cut), Some(limit)) => Some(cut.min(limit)),
                (cut, limit) => cut.or(limit),
            };
            let interval = Interval { low, high };
            match self.family {
                KindId::Decimal => {
                    interval.numbers(self.step, |point| add(point.number_types(), Shown::Point(self.family, point)))
                }
                KindId::Address | KindId::Id => self.sample_bits(interval, add),
                KindId::LocalDateTime => self.sample_steps(interval, |types, shown| {
                    if let Shown::Point(_, point) = shown
                        && let Some(day) = point.day_if_midnight()
                    {
                        add(proof::DATE, Shown::Point(KindId::Date, day));
                    }
                    add(types & !proof::DATE, shown);
                }),
                _ => self.sample_steps(interval, add),
            }
        }
        if end > self.ordered() {
            samples.add(ValueSample::of((proof::F32 | proof::F64) & self.readings, Shown::NaN));
        }
    }

    fn sample_bits(&self, interval: Interval, mut add: impl FnMut(Types, Shown)) {
        let addresses = [(32, u32::MAX.into(), proof::ADDRESS | proof::IPV4), (128, u128::MAX, proof::ADDRESS)];
        let ids = [(0, u128::MAX, proof::ID)];
        for &(whole, greatest, types) in if self.family == KindId::Id { &ids[..] } else { &addresses } {
            let part = match interval.low {
                Some((low, is_after)) if low.whole == whole => low.part.checked_add(is_after.into()),
                _ => Some(0),
            };
            let point = part.filter(|part| *part <= greatest).map(|part| Point { whole, part });
            if let Some(point) = point.filter(|point| interval.holds(*point)) {
                add(types, Shown::Point(self.family, point));
            }
        }
    }

    /// Samples a date, time, duration or version: the roundest value beside one end of `interval`.
    fn sample_steps(&self, interval: Interval, mut add: impl FnMut(Types, Shown)) {
        let is_time = matches!(self.family, KindId::Days | KindId::TimeOfDay | KindId::LocalDateTime | KindId::Instant);
        let is_length = matches!(self.family, KindId::Days | KindId::Months);
        let steps = [0].into_iter().chain(exact_units().map(|(length, _)| length).filter(|_| is_time)).chain([1]);
        let (start, sign) = match (interval.low, interval.high) {
            _ if is_length && interval.holds(Point::ZERO) => (Point::ZERO, 1),
            (Some((low, _)), _) => (low, 1),
            (None, Some((high, _))) => (high, -1),
            (None, None) => (self.cuts.first().map_or(Point::ZERO, |(first, _)| *first), 1),
        };
        let mut points = steps.map(|step| Point::at(start.whole + sign * step));
        let is_version = self.family == KindId::Version;
        let is_time_point = is_time && !is_length;
        let ends_minute = |low: Cut| low == (start, true) && (start.whole + 1) % (60 * SECOND) == 0;
        match (points.find(|point| interval.holds(*point) && !(is_version && point.whole < 0)), interval.high) {
            (Some(point), _) if point.whole < 0 => add(!proof::UNSIGNED_DURATION, Shown::Point(self.family, point)),
            (Some(point), _) => add(proof::ALL, Shown::Point(self.family, point)),
            (None, Some((high, _))) if is_version => add(proof::ALL, Shown::Before(high)),
            // chrono can hold a leap second at the end of any minute.
            (None, _) if is_time_point && interval.low.is_some_and(ends_minute) => {
                add(proof::ALL, Shown::LeapSecond(self.family, start));
            }
            (None, _) => {}
        }
    }
}

/// What lies between two cuts.
#[derive(Clone, Copy)]
struct Interval {
    low: Option<Cut>,
    high: Option<Cut>,
}

impl Interval {
    fn holds(self, point: Point) -> bool {
        self.low.is_none_or(|low| low <= (point, false)) && self.high.is_none_or(|high| (point, true) <= high)
    }

    /// Samples the integers nearest to zero, which the most types have, or if there is none a short fraction.
    /// With a `step`, that is a multiple of it.
    fn numbers(self, step: Option<u128>, mut add: impl FnMut(Point)) {
        let first = match self.low {
            Some((low, is_after)) => low.whole.checked_add((is_after || low.part != 0).into()),
            None => Some(i128::MIN),
        };
        let last = match self.high {
            Some((high, is_after)) => high.whole.checked_sub((!is_after && high.part == 0).into()),
            None => Some(i128::MAX),
        };
        match (first, last) {
            (Some(first), Some(last)) if first <= last => {
                let nearest = 0.clamp(first, last);
                add(Point::at(nearest));
                if nearest == 0 && first < last {
                    add(Point::at(if last > 0 { 1 } else { -1 }));
                }
            }
            _ => {
                let Some((low, _)) = self.low else { return };
                let steps = std::iter::successors(Some(ONE / 2), |step| Some(step / 10).filter(|step| *step > 0));
                let parts: Vec<_> = match step {
                    Some(step) => vec![low.part / step * step, (low.part / step + 1) * step],
                    None => [0].into_iter().chain(steps).map(|step| low.part + step).collect(),
                };
                let parts = parts.into_iter().filter(|part| *part < ONE);
                parts.map(|part| Point { part, ..low }).find(|point| self.holds(*point)).into_iter().for_each(add);
            }
        }
    }
}
