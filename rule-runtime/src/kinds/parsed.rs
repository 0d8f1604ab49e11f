//! What the kinds have alike that a rule writes in quotes: dates, addresses and so on.

/// Single values that print as a trace shows them, and beside which a quoted literal is parsed.
macro_rules! written_in_quotes {
    ($($kind:ident: $id:ident),+) => {$(
        $crate::kinds::single::single_value!([] $kind: Self = $kind {});
        $crate::kinds::single::joins_itself!([] $kind);
        $crate::ops::beside!([] $kind => parsed);
        $crate::kinds::text::printed_as_shown!([] $kind);
        $crate::fact::described_as!($kind: $id);
    )+};
}
pub(crate) use written_in_quotes;
