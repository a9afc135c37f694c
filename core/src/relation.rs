//! Relations: the dependencies that are more than a name.

use crate::Id;

bitflags::bitflags! {
    /// The versions that a comparison accepts, relative to the one it names.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct Comparison: u8 {
        /// Higher versions.
        const GREATER = 1;
        /// That version.
        const EQUAL = 2;
        /// Lower versions.
        const LESS = 4;
    }
}

impl Comparison {
    /// The comparison that a run of `<`, `=` and `>` spells. Other bytes add nothing.
    pub fn from_symbols(symbols: &[u8]) -> Self {
        let bit = |symbol: &u8| match symbol {
            b'<' => Self::LESS,
            b'=' => Self::EQUAL,
            b'>' => Self::GREATER,
            _ => Self::empty(),
        };
        symbols.iter().map(bit).collect()
    }

    /// The usual spelling, such as `>=`.
    pub fn symbol(self) -> &'static str {
        ["!", ">", "=", ">=", "<", "<>", "<=", "<=>"][usize::from(self.bits() & 7)]
    }
}

/// The operator of a relation.
///
/// This is an open set: a number without a meaning here is kept, printed as `???`, and has no providers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RelKind(pub u8);

impl RelKind {
    /// `name > version`
    pub const GT: Self = Self(1);
    /// `name = version`
    pub const EQ: Self = Self(2);
    /// `name >= version`
    pub const GE: Self = Self(3);
    /// `name < version`
    pub const LT: Self = Self(4);
    /// `name <> version`
    pub const NE: Self = Self(5);
    /// `name <= version`
    pub const LE: Self = Self(6);
    /// Both sides hold.
    pub const AND: Self = Self(16);
    /// Either side holds.
    pub const OR: Self = Self(17);
    /// One package provides both sides.
    pub const WITH: Self = Self(18);
    /// A question, on the right, that the application answers for the namespace on the left.
    pub const NAMESPACE: Self = Self(19);
    /// The left side, from a package of the architecture on the right.
    pub const ARCH: Self = Self(20);
    /// A path with a digest of its content.
    pub const FILECONFLICT: Self = Self(21);
    /// The left side holds if the right side does.
    pub const COND: Self = Self(22);
    /// An offered version that is compatible back to the one on the right.
    pub const COMPAT: Self = Self(23);
    /// The left side, from a package whose name has the right side as its prefix.
    pub const KIND: Self = Self(24);
    /// Debian's `name:any` and `name:arch`.
    pub const MULTIARCH: Self = Self(25);
    /// The condition and the other branch of a [`COND`](Self::COND) or [`UNLESS`](Self::UNLESS).
    pub const ELSE: Self = Self(26);
    /// A dependency that could not be read: see [`Intern::unreadable`](crate::building::Intern::unreadable).
    pub const ERROR: Self = Self(27);
    /// One package provides the left side but not the right.
    pub const WITHOUT: Self = Self(28);
    /// The left side holds and the right side does not.
    pub const UNLESS: Self = Self(29);
    /// A conda match spec.
    pub const CONDA: Self = Self(30);
    /// The left side, with the optional dependencies that its provider lists under the name on the right.
    /// libsolv has no such operator.
    pub const EXTRA: Self = Self(64);

    /// The accepted versions, if this is a version comparison.
    #[inline]
    pub fn comparison(self) -> Option<Comparison> {
        (1..8).contains(&self.0).then(|| Comparison::from_bits_retain(self.0))
    }

    /// Whether both sides are dependencies in their own right.
    pub fn is_boolean(self) -> bool {
        matches!(self, Self::AND | Self::OR | Self::WITH | Self::WITHOUT | Self::COND | Self::UNLESS | Self::ELSE)
    }
}

impl From<Comparison> for RelKind {
    fn from(comparison: Comparison) -> Self {
        Self(comparison.bits())
    }
}

/// Two strings or relations joined by an operator. Nothing is normalised: `a or b` is not `b or a`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Relation {
    /// The name of a comparison, or the first operand.
    pub left: Id,
    /// The operator.
    pub kind: RelKind,
    /// The version of a comparison, or the second operand.
    pub right: Id,
}

impl Relation {
    /// The most operators that one dependency may have when written out.
    ///
    /// The pool refuses to make a larger one, which is what lets all other code recurse freely.
    pub const MAX_OPERATORS: usize = 2048;
}
