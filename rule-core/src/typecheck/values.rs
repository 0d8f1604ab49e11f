//! Which values a rule's variables can have, now that their types are known.

use super::names::{each, same};
use super::shape::{Layout, Member, Shape};
use super::solve::Answers;
use crate::language::KindId;
use crate::proof::{self, Named, Sample, Types, Variable, signature_part};

/// How many variants the enums of one rule may have in all. The rest count as types that are not known.
const MOST_VARIANTS: usize = 2048;

/// Whether a value can occur, from the least sure that it can.
#[derive(Clone, Copy)]
pub(super) enum Presence {
    Absent,
    /// Its type is not known, or is not one for which the macro has read the tests.
    Unknown,
    /// Its type has it, but it is computed.
    Uncertain,
    Present,
}

impl Presence {
    pub const fn is_below(self, other: Self) -> bool {
        (self as u8) < other as u8
    }
}

/// What is known of one variable.
#[derive(Clone, Copy)]
struct Typed {
    /// None if it is not known.
    types: Types,
    /// Whether its tests mean what the macro took them to.
    is_read: bool,
    null: Presence,
    /// Whether it is a method or a variant's data.
    is_dependent: bool,
    layout: &'static Layout,
    /// Where the signatures of its variants start.
    start: usize,
}

pub(super) struct Values<'v, const COUNT: usize> {
    variables: &'v [Variable; COUNT],
    typed: [Typed; COUNT],
    /// For each enum in turn, by the place of the variant.
    signatures: [u64; MOST_VARIANTS],
}

/// `own` is what the field says of its type.
const fn types_of(kind: KindId, own: Types) -> Types {
    let any_of_kind = kind.row().types;
    if own == 0 || any_of_kind == 0 { any_of_kind } else { own }
}

const fn typed<const Q: usize, const T: usize>(variable: &Variable, answers: &Answers<Q, T>) -> Typed {
    let (mut shape, mut is_field) = (Shape::UNKNOWN, variable.is_field);
    let (mut is_never_null, mut is_dependent) = (true, false);
    each!(operand in variable.operands => {
        is_field &= !matches!(shape.kind, KindId::List);
        is_dependent |= matches!(shape.kind, KindId::Variant);
        is_never_null &= !matches!(shape.kind, KindId::Variant);
        shape = answers.shape(*operand);
        is_dependent |= shape.types & proof::METHOD != 0;
        is_never_null &= shape.types & proof::NEVER_NULL != 0;
    });
    // What is computed from a field keeps its shape, but not its range.
    let own = if is_field { shape.types } else { 0 };
    let types = types_of(shape.kind, own & proof::ALL);
    let null = match own & proof::NULL {
        0 if is_field && is_never_null => Presence::Absent,
        0 => Presence::Uncertain,
        _ => Presence::Present,
    };
    Typed { types, is_read: types & !variable.readings == 0, null, is_dependent, layout: shape.layout, start: 0 }
}

const fn variant(layout: &'static Layout, named: &Named) -> Option<&'static Member> {
    match layout.find(named.key) {
        found if named.declared.is_empty() => return found,
        Some(found) if same(found.declared.as_bytes(), named.declared.as_bytes()) => return Some(found),
        _ => {}
    }
    each!(member in layout.members => {
        if member.declared.len() == named.declared.len() && same(member.declared.as_bytes(), named.declared.as_bytes()) {
            return Some(member);
        }
    });
    None
}

/// Works out the signature of each variant, and says whether the macro has allowed for them. A path may be a constant.
const fn sign(layout: &'static Layout, names: &[Named], signatures: &mut [u64]) -> bool {
    let (mut number, mut ordered, mut previous, mut rises, mut falls) = (0, 0, 0, false, false);
    each!(named in names => {
        let Some(&Member { mut place, .. }) = variant(layout, named) else { return false };
        signatures[place] = signatures[place].wrapping_add(signature_part(number, false));
        if named.is_ordered {
            (rises, falls) = (rises || ordered > 0 && place > previous, falls || place < previous);
            (ordered, previous) = (ordered + 1, place);
        }
        while named.is_ordered && place > 0 {
            place -= 1;
            signatures[place] = signatures[place].wrapping_add(signature_part(number, true));
        }
        number += 1;
    });
    ordered <= proof::MOST_IN_ANY_ORDER || !(rises && falls)
}

impl<'v, const COUNT: usize> Values<'v, COUNT> {
    pub const fn new<const Q: usize, const T: usize>(
        variables: &'v [Variable; COUNT],
        answers: &Answers<Q, T>,
    ) -> Self {
        const UNKNOWN: Typed = Typed {
            types: 0,
            is_read: true,
            null: Presence::Uncertain,
            is_dependent: false,
            layout: &Layout::EMPTY,
            start: 0,
        };
        let mut values = Self { variables, typed: [UNKNOWN; COUNT], signatures: [0; MOST_VARIANTS] };
        let (mut number, mut start) = (0, 0);
        while number < COUNT {
            let mut own = Typed { start, ..typed(&variables[number], answers) };
            if own.types == proof::VARIANT && start + own.layout.members.len() > MOST_VARIANTS {
                own = UNKNOWN;
            } else if own.types == proof::VARIANT {
                own.is_read &= sign(own.layout, variables[number].names, values.signatures.split_at_mut(start).1);
                start += own.layout.members.len();
            }
            values.typed[number] = own;
            number += 1;
        }
        values
    }

    /// Whether what the macro has proved of a variable holds for its type.
    pub const fn is_read(&self, variable: u16) -> bool {
        let typed = &self.typed[variable as usize];
        typed.is_read && (typed.types != 0 || !self.variables[variable as usize].may_be_other_type)
    }

    pub const fn is_dependent(&self, variable: u16) -> bool {
        self.typed[variable as usize].is_dependent
    }

    /// The first variant that a sample can be, if it does not say which it is.
    pub const fn variant(&self, &Sample { variable, signature, .. }: &Sample) -> Option<&'static Member> {
        let (Some(signature), Typed { types: proof::VARIANT, is_read: true, layout, start, .. }) =
            (signature, self.typed[variable as usize])
        else {
            return None;
        };
        let mut first: Option<&Member> = None;
        each!(member in layout.members => {
            if self.signatures[start + member.place] == signature && !matches!(first, Some(first) if first.place < member.place) {
                first = Some(member);
            }
        });
        first
    }

    pub const fn presence(&self, sample: &Sample) -> Presence {
        let &Sample { variable: number, types, signature, .. } = sample;
        let (variable, typed) = (&self.variables[number as usize], &self.typed[number as usize]);
        match typed.types {
            _ if types == proof::NULL => typed.null,
            _ if !typed.is_read => Presence::Unknown,
            0 if types & proof::UNKNOWN == 0 || signature.is_some() => Presence::Unknown,
            own @ 1.. if own & types == 0 => Presence::Absent,
            _ if signature.is_some() && self.variant(sample).is_none() => Presence::Absent,
            _ if variable.is_free => Presence::Present,
            _ => Presence::Uncertain,
        }
    }
}
