/* A calculator.
 * It has */ /* two comments. */
%{
#include <stdio.h>
%}
%union { double number; }
%token <number> NUM "number"
%token PRINT UNUSED END 0   // keywords
%left '+' '-'
%precedence NEG
%start program
%%
statement.list: /* empty */ | statement.list use ';' ;
program: statement.list

use: PRINT { depth++; } exp[value] { printf("%g */\n", $value); }
   | error        /// not a doc comment
   ;

// Ambiguous, and settled by precedence.
exp: "number"
   | exp '+' exp { $$ = $1 + $3; }
   | exp '-' exp {
         $$ = $1;
         $$ -= $3;
     }
   | '-' exp %prec NEG
   | exp '?' exp
   | '\n' "\n" self
   ;
self: '"';
orphan: exp exp;
%%
int main(void) { return yyparse(); }
