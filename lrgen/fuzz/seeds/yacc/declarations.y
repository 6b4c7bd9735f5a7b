%define lr.type canonical-lr
%no-default-prec
%code requires { struct node; }
%token <std::vector<int>> LE "<=" ID 300 _("name")
%nonassoc LE '<'
%right '='
%nterm <int> e
%destructor { free($$); } <*>
%expect-rr 0
%%
s[all]: %empty | s e ';' | s error ';' { yyerrok; };
e: e "<=" e %prec LE | e '<' e %prec '<' | ID '=' <int>{ $$ = R"(})"; } e %prec '=' | ID | '\x41' '\101';
