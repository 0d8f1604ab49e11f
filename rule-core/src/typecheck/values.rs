//! Which values a rule's variables can have, now that their types are known.

use super::names::{each, same};
use super::shape::{Layout, Member, Shape};
use super::solve::Solutions;
use crate::language::KindId;
use crate::proof::{self, Named, Sample, Types, Variable, signature_part};

/// How many variants the enums of one rule may have in all. The rest count as types that are not known.
const MOST_VARIANTS: usize = 2048;

/// Whether a value can occur, from the least sure to the most.
#[derive(Clone, Copy)]
pub(super) enum Presence {
    Absent,
    /// Its type is not known, or is not one for which the macro has read the tests.
    Unknown,
    /// The type has the value, but the variable is computed and so may never take it.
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
struct TypeInfo {
    /// 0 if the type is not known.
    types: Types,
    /// Whether the macro has read the variable's tests correctly for its type.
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
    typed: [TypeInfo; COUNT],
    /// The signatures of each enum's variants, in the order of declaration.
    signatures: [u64; MOST_VARIANTS],
}

/// `declared` is what the field's shape says of its Rust type.
const fn types_of(kind: KindId, declared: Types) -> Types {
    let any_of_kind = kind.row().types;
    if declared == 0 || any_of_kind == 0 { any_of_kind } else { declared }
}

const fn typed<const Q: usize, const T: usize>(variable: &Variable, solutions: &Solutions<Q, T>) -> TypeInfo {
    let (mut shape, mut is_field) = (Shape::UNKNOWN, variable.is_field);
    let (mut is_never_null, mut is_dependent) = (true, false);
    each!(operand in variable.operands => {
        is_field &= !matches!(shape.kind, KindId::List);
        is_dependent |= matches!(shape.kind, KindId::Variant);
        is_never_null &= !matches!(shape.kind, KindId::Variant);
        shape = solutions.shape(*operand);
        is_dependent |= shape.types & proof::METHOD != 0;
        is_never_null &= shape.types & proof::NEVER_NULL != 0;
    });
    // What is computed from a field keeps its shape, but not its range.
    let declared = if is_field { shape.types } else { 0 };
    let types = types_of(shape.kind, declared & proof::ALL);
    let null = match declared & proof::NULL {
        0 if is_field && is_never_null => Presence::Absent,
        0 => Presence::Uncertain,
        _ => Presence::Present,
    };
    TypeInfo { types, is_read: types & !variable.readings == 0, null, is_dependent, layout: shape.layout, start: 0 }
}

const fn variant(layout: &'static Layout, named: &Named) -> Option<&'static Member> {
    match layout.find(named.key) {
        found if named.declared.is_empty() => return found,
        Some(found) if same(found.declared.as_bytes(), named.declared.as_bytes()) => return Some(found),
        _ => {}
    }
    each!(member in layout.members => {
        let is_as_long = member.declared.len() == named.declared.len();
        if is_as_long && same(member.declared.as_bytes(), named.declared.as_bytes()) {
            return Some(member);
        }
    });
    None
}

/// Works out each variant's signature. Returns `false` if a name is no variant, or the order is not one allowed for.
const fn fill_signatures(layout: &'static Layout, names: &[Named], signatures: &mut [u64]) -> bool {
    let (mut number, mut ordered, mut previous, mut rises, mut falls) = (0, 0, 0, false, false);
    each!(named in names => {
        let Some(&Member { mut index, .. }) = variant(layout, named) else { return false };
        signatures[index] = signatures[index].wrapping_add(signature_part(number, false));
        if named.is_ordered {
            (rises, falls) = (rises || ordered > 0 && index > previous, falls || index < previous);
            (ordered, previous) = (ordered + 1, index);
        }
        while named.is_ordered && index > 0 {
            index -= 1;
            signatures[index] = signatures[index].wrapping_add(signature_part(number, true));
        }
        number += 1;
    });
    ordered <= proof::MOST_IN_ANY_ORDER || !(rises && falls)
}

impl<'v, const COUNT: usize> Values<'v, COUNT> {
    pub const fn new<const Q: usize, const T: usize>(
        variables: &'v [Variable; COUNT],
        solutions: &Solutions<Q, T>,
    ) -> Self {
        const UNKNOWN: TypeInfo = TypeInfo {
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
            let mut info = TypeInfo { start, ..typed(&variables[number], solutions) };
            if info.types == proof::VARIANT && start + info.layout.members.len() > MOST_VARIANTS {
                info = UNKNOWN;
            } else if info.types == proof::VARIANT {
                info.is_read &=
                    fill_signatures(info.layout, variables[number].names, values.signatures.split_at_mut(start).1);
                start += info.layout.members.len();
            }
            values.typed[number] = info;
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

    /// The first variant that has the sample's signature.
    pub const fn variant(&self, &Sample { variable, signature, .. }: &Sample) -> Option<&'static Member> {
        let (Some(signature), TypeInfo { types: proof::VARIANT, is_read: true, layout, start, .. }) =
            (signature, self.typed[variable as usize])
        else {
            return None;
        };
        let mut first: Option<&Member> = None;
        each!(member in layout.members => {
            let is_earlier = !matches!(first, Some(first) if first.index < member.index);
            if is_earlier && self.signatures[start + member.index] == signature {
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
            known @ 1.. if known & types == 0 => Presence::Absent,
            _ if signature.is_some() && self.variant(sample).is_none() => Presence::Absent,
            _ if variable.is_free => Presence::Present,
            _ => Presence::Uncertain,
        }
    }
}
