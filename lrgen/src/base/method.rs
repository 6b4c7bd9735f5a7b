use std::fmt;

/// How the parser's states and lookaheads are built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// LR(0): reduces without looking at the next token.
    Lr0,
    /// SLR(1): reduces on the tokens that can follow the rule anywhere.
    Slr,
    /// LALR(1), as in yacc. Merging states can cause conflicts that the grammar does not have.
    Lalr,
    /// IELR(1): behaves as canonical LR(1) does, with about as few states as LALR(1).
    #[default]
    Ielr,
    /// Canonical LR(1). Its tables are often ten times larger than IELR(1)'s.
    Lr1,
}

impl Method {
    #[doc(hidden)]
    pub const ALL: [Self; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1];

    /// The spelling in `%method` and `--method`.
    #[doc(hidden)]
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Lr1 => "lr1",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Lr1 => "canonical LR(1)",
        })
    }
}
