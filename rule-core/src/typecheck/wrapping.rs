//! Which newtypes a value is wrapped in. Evaluation sees only what is inside, so this is for the type check alone.

/// The lists and newtypes of a type, from the outside in, as far as its last newtype.
///
/// For `Vec<OrgId>` it is one list and then `OrgId`. For `Vec<i64>` it is [`Wrapping::NONE`].
#[derive(Clone, Copy)]
pub struct Wrapping {
    /// How many lists are around `newtype`.
    pub(crate) lists: u8,
    pub(crate) newtype: Option<&'static NewtypeName>,
    /// How a struct's field spells that newtype, such as `Id<User>`. It is empty if that is not known.
    pub(crate) written: &'static str,
}

/// What tells one newtype from another.
pub struct NewtypeName {
    /// Its name, without type arguments.
    pub name: &'static str,
    /// A number that no other definition has.
    pub id: u64,
    /// Whether it has type parameters, so that `id` alone does not tell two of its instances apart.
    pub is_generic: bool,
    /// The wrapping of its field.
    pub content: Wrapping,
}

impl Wrapping {
    /// The wrapping of a type without newtypes.
    pub const NONE: Self = Self { lists: 0, newtype: None, written: "" };

    /// The wrapping of a newtype itself.
    pub const fn of(newtype: &'static NewtypeName) -> Self {
        Self { newtype: Some(newtype), ..Self::NONE }
    }

    /// This wrapping, with the newtype as a field spells it.
    #[must_use]
    pub const fn written_as(self, written: &'static str) -> Self {
        Self { written, ..self }
    }

    /// The wrapping of a list of this type.
    pub const fn in_list(self) -> Self {
        Self { lists: if self.newtype.is_some() { self.lists.saturating_add(1) } else { 0 }, ..self }
    }

    /// The wrapping of an item, if this type is a list or a newtype of a list.
    pub(crate) const fn item(mut self) -> Self {
        while let (0, Some(newtype)) = (self.lists, self.newtype) {
            self = newtype.content;
        }
        Self { lists: self.lists.saturating_sub(1), ..self }
    }

    /// What `.0` gives: this wrapping without its outermost newtype. `None` if it has no newtype.
    pub(crate) const fn unwrapped(self) -> Option<Self> {
        let Some(&NewtypeName { content, .. }) = self.newtype else { return None };
        let lists = if content.newtype.is_some() { self.lists } else { 0 };
        Some(Self { lists: content.lists.saturating_add(lists), ..content })
    }

    /// How many newtypes it has.
    pub(crate) const fn count(self) -> usize {
        if let Some(content) = self.unwrapped() { content.count() + 1 } else { 0 }
    }
}
