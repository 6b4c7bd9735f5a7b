//! Keeps a cell's text from being read as markup.

/// As RFC 4180 has it.
pub fn csv(text: &str) -> String {
    if text.contains([',', '"', '\n', '\r']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text.into()
    }
}

/// For a cell of a GitHub table, where `$` starts mathematics.
pub fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if "\\`*_[]<>|&~$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// For text mode, with no package loaded.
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
            _ => match latex_command(character) {
                Some(command) => escaped.push_str(command),
                None => escaped.push(character),
            },
        }
    }
    escaped
}

fn latex_command(character: char) -> Option<&'static str> {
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
        '→' => r"$\rightarrow$",
        '⇒' => r"$\Rightarrow$",
        '•' => r"$\bullet$",
        '…' => r"\dots{}",
        'ε' | 'ϵ' => r"$\varepsilon$",
        'α' => r"$\alpha$",
        'β' => r"$\beta$",
        'γ' => r"$\gamma$",
        'λ' => r"$\lambda$",
        '∧' => r"$\land$",
        '∨' => r"$\lor$",
        '≤' => r"$\leq$",
        '≥' => r"$\geq$",
        '≠' => r"$\neq$",
        _ => return None,
    })
}

/// Text for a quoted DOT label, where Graphviz would read `\N` and `&lt;`.
pub fn dot(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', r"\n")
}
