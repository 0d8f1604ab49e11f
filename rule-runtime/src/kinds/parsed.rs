//! What is shared by the kinds whose literals are written in quotes: dates, addresses and so on.

/// Implements the usual traits for each kind, and has a quoted literal that is compared with the kind parsed.
macro_rules! written_in_quotes {
    ($($kind:ident: $id:ident),+) => {$(
        $crate::kinds::single::single_value!([] $kind: Self = $kind {});
        $crate::kinds::single::joins_itself!([] $kind);
        $crate::ops::beside!([] $kind => parsed);
        $crate::kinds::text::printable!([] $kind);
        $crate::fact::described_as!($kind: $id);
    )+};
}
pub(crate) use written_in_quotes;
