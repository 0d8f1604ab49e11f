//! Rust types as constants, so that a rule can be checked against them while it is compiled.

use super::wrapping::Wrapping;
use crate::language::KindId;
use crate::proof::{METHOD, Types};

/// What rules see of a Rust type.
#[derive(Clone, Copy)]
pub struct Shape {
    /// Its kind.
    pub kind: KindId,
    /// The kind of what is left when all the lists around it are taken off.
    pub innermost: KindId,
    /// How many lists are around the innermost type.
    pub lists: u8,
    /// Whether the innermost type is an enum with data.
    pub has_data: bool,
    /// The `Fact::TYPES` of its Rust type, if it is the shape of a field or a subject.
    pub types: Types,
    /// The newtypes that it is wrapped in.
    pub wrapping: Wrapping,
    /// The name and members of that innermost type.
    pub layout: &'static Layout,
}

/// A struct and its fields, an enum and its variants, or a map with its key and its value.
pub struct Layout {
    /// The type's name.
    pub name: &'static str,
    /// Sorted by key.
    pub members: &'static [Member],
    /// Whether an enum's variants have an order.
    pub is_ordered: bool,
    /// What a path can read from an enum: its variants' data, and its methods.
    pub fields: Option<&'static Layout>,
    /// Where serde reads each member, in the order of declaration. It is empty if all have their declared names.
    pub json: &'static [InJson],
}

/// Where serde reads a field or a variant.
#[derive(Clone, Copy)]
pub enum InJson {
    /// Under this key.
    Named(&'static str),
    /// Under this key, in a form that differs from what rules read.
    Opaque(&'static str),
    /// In the place of its owner, as under `flatten` or `transparent`.
    Inline,
    /// Nowhere, as for a method or under `skip`.
    Absent,
}

/// A field or a variant.
pub struct Member {
    /// The hash of its name in snake case.
    pub key: u64,
    /// How many members are declared before it.
    pub index: usize,
    /// What rules call it.
    pub name: &'static str,
    /// What Rust calls it.
    pub declared: &'static str,
    /// A field's type, without the standard wrappers around it.
    pub type_name: &'static str,
    /// What a field reads as.
    pub shape: Shape,
}

impl Shape {
    /// A type that only the compiler knows.
    pub const UNKNOWN: Self = Self::plain(KindId::Unknown);
    /// A field that rules must not read.
    pub const ABSENT: Self = Self::plain(KindId::Absent);

    /// A type without members.
    pub const fn plain(kind: KindId) -> Self {
        Self::with(kind, &Layout::EMPTY)
    }

    /// A type that has members.
    pub const fn with(kind: KindId, layout: &'static Layout) -> Self {
        Self { kind, innermost: kind, lists: 0, has_data: false, types: 0, wrapping: Wrapping::NONE, layout }
    }

    /// A field's final shape. An unreadable type may still be read without a shape (`is_read`), as a recursive list is,
    /// or be an `Option`. `written` is how the field spells the type inside its lists and wrappers.
    pub const fn or_else(self, is_read: bool, is_option: bool, written: &'static str) -> Self {
        match self.kind {
            KindId::Unreadable if is_read => Self::UNKNOWN,
            KindId::Unreadable if is_option => Self::plain(KindId::Optional),
            _ => Self { wrapping: Wrapping { written, ..self.wrapping }, ..self },
        }
    }

    /// This shape, marked as the result of a method.
    pub const fn of_method(self) -> Self {
        Self { types: self.types | METHOD, ..self }
    }

    /// Whether it has a field whose name has this hash.
    #[must_use]
    pub const fn has_field(self, hash: u64) -> bool {
        self.field(hash).is_some()
    }

    pub(super) const fn field(self, key: u64) -> Option<&'static Member> {
        if let Some(fields) = self.fields() { fields.find(key) } else { None }
    }

    /// The fields that a path can read from this type.
    pub const fn fields(self) -> Option<&'static Layout> {
        match self.innermost {
            KindId::Record => Some(self.layout),
            _ => self.layout.fields,
        }
    }

    /// A list of this type.
    pub const fn in_list(self) -> Self {
        Self { kind: KindId::List, lists: self.lists.saturating_add(1), wrapping: self.wrapping.in_list(), ..self }
    }

    /// An item of a list, or a value of a map.
    pub const fn item(self) -> Option<Self> {
        let wrapping = self.wrapping.item();
        match (self.kind, self.layout.members) {
            (KindId::List, _) if self.lists == 1 => Some(Self { kind: self.innermost, lists: 0, wrapping, ..self }),
            (KindId::List, _) => Some(Self { lists: self.lists - 1, wrapping, ..self }),
            (KindId::Map, [_, value]) => Some(value.shape),
            _ => None,
        }
    }

    /// What `contains` looks for in it: an item of a list, or a key of a map.
    pub const fn held(self) -> Option<Self> {
        match (self.kind, self.layout.members) {
            (KindId::Map, [key, _]) => Some(key.shape),
            _ => self.item(),
        }
    }
}

impl Layout {
    /// A layout with no name and no members.
    pub const EMPTY: Self = Self { name: "", members: &[], is_ordered: false, fields: None, json: &[] };

    /// Where serde reads `member`.
    pub fn in_json(&self, member: &Member) -> InJson {
        self.json.get(member.index).copied().unwrap_or(InJson::Named(member.declared))
    }

    /// How many members are declared before the member `key`.
    #[inline]
    pub const fn index_of(&self, key: u64) -> Option<usize> {
        if let Some(member) = self.find(key) { Some(member.index) } else { None }
    }

    /// The member whose name has the hash `key`.
    #[inline]
    pub const fn find(&self, key: u64) -> Option<&'static Member> {
        let members = self.members;
        let (mut low, mut high) = (0, members.len());
        while low < high {
            let middle = (low + high) >> 1;
            let found = members[middle].key;
            if found == key {
                return Some(&members[middle]);
            } else if found < key {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        None
    }
}

impl Member {
    /// The key or the value of a map.
    pub const fn unnamed(shape: Shape) -> Self {
        Self { key: 0, index: 0, name: "", declared: "", type_name: "", shape }
    }
}
