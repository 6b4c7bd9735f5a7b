%grmtools{yacckind: Grmtools}
%epp N "a number"
%avoid_insert "N"
%expect 0
%%
Sum -> Result<u64, ()>: Sum '+' Term { Ok($1? + $3?) } | Term { $1 };
Term -> Result<u64, ()>: "N" { r#"}"#; Ok('a' as u64) } | '(' Sum ')' { $2 };
