//! A yacc or textbook grammar on its way to a `.lr` file.

use lrgen::__stages::base::count;
use lrgen::__stages::source::{Diagnostics, FileId};
use lrgen::__stages::syntax::ast::Syntax;

use super::names::{make_identifiers, name_quoted_tokens, quote_literal_tokens};
use super::{Remarks, lr};
use crate::load::{Loaded, Notation};
use crate::{textbook, yacc};

pub struct Conversion {
    pub syntax: Syntax,
    /// What becomes comments, such as "3 actions" and "`%union`".
    pub commented_out: Vec<String>,
    remarks: Remarks,
}

impl Conversion {
    /// `None` for a `.lr` file.
    pub fn new(loaded: &Loaded) -> Option<Self> {
        const LOADED: &str = "the file has been read once already";
        // This reading keeps the comments. The first one gave the messages.
        let (sources, file, told) = (&loaded.sources, FileId(0), &mut Diagnostics::default());
        let (syntax, commented_out, remarks) = match loaded.notation {
            Notation::Lr => return None,
            Notation::Yacc => {
                let mut import = yacc::import(sources, file, told).expect(LOADED);
                if import.quotes_names {
                    name_quoted_tokens(&mut import.syntax);
                }
                let alternatives = import.syntax.rules.iter().flat_map(|rule| &rule.alternatives);
                let actions = alternatives.filter(|alternative| alternative.action.is_some()).count();
                let directives = import.left_out.iter().map(|directive| format!("`{directive}`"));
                let parts = (actions > 0).then(|| count(actions, "action")).into_iter().chain(directives);
                (import.syntax, parts.collect(), import.remarks)
            }
            Notation::Textbook => {
                let (mut syntax, comments) = textbook::read_with_comments(sources, file, told).expect(LOADED);
                quote_literal_tokens(&mut syntax);
                syntax.rules[0].public = true;
                (syntax, Vec::new(), comments)
            }
        };
        Some(Self { syntax, commented_out, remarks: Remarks::new(sources, remarks) })
    }

    pub fn into_text(mut self) -> String {
        make_identifiers(&mut self.syntax);
        lr(&self.syntax, self.remarks)
    }
}
