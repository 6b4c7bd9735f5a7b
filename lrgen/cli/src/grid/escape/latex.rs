//! Text for LaTeX's text mode, under any engine and with no package loaded.

/// What courses write and pdfLaTeX does not know: each character, then its command in mathematics.
const MATHEMATICS: &str = "\
    αalpha βbeta γgamma δdelta εvarepsilon ϵvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
    μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta \
    ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega →rightarrow ⇒Rightarrow ↔leftrightarrow \
    ⇔Leftrightarrow •bullet ∘circ ∧land ∨lor ⊕oplus ∀forall ∃exists ⊤top ⊥bot ⊢vdash ⊣dashv \
    ≤leq ≥geq ≠neq ≡equiv ∈in ∪cup ∩cap ∅emptyset";

pub fn latex(text: &str) -> String {
    let mut escaped = String::new();
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            // At the start of a row these would be arguments of the `\\` before it.
            '[' | ']' | '*' => escaped.extend(['{', character, '}']),
            // Pairs such as `--` would be set as one sign.
            '-' | ',' if characters.peek() == Some(&character) => escaped.extend([character, '{', '}']),
            '₀'..='₉' => escaped += &format!("$_{}$", u32::from(character) - u32::from('₀')),
            _ => match (in_text(character), in_mathematics(character)) {
                (Some(command), _) => escaped += command,
                (None, Some(name)) => escaped.extend([r"$\", name, "$"]),
                (None, None) => escaped.push(character),
            },
        }
    }
    escaped
}

fn in_text(character: char) -> Option<&'static str> {
    Some(match character {
        '\\' => r"\textbackslash{}",
        '^' => r"\textasciicircum{}",
        '~' => r"\textasciitilde{}",
        '<' => r"\textless{}",
        '>' => r"\textgreater{}",
        '|' => r"\textbar{}",
        '"' => r"\texttt{\char34}",
        '`' => r"\textasciigrave{}",
        '\'' | '′' => "$'$",
        '…' => r"\dots{}",
        _ => return None,
    })
}

fn in_mathematics(character: char) -> Option<&'static str> {
    if character.is_ascii() {
        return None;
    }
    MATHEMATICS.split(' ').find_map(|entry| entry.strip_prefix(character))
}
