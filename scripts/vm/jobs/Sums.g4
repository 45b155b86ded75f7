grammar Sums;
file: statement* EOF;
statement: NAME '=' sum ';' # Assign | 'while' sum '{' statement* '}' # Loop;
sum: <assoc=right> sum '^' sum | sum ('*' | '/') sum | sum ('+' | '-') sum | NAME '(' sum ')' | NAME | NUMBER;
NAME: [\p{Letter}]+;
NUMBER: [0-9]+ ('.' [0-9]+)?;
SPACE: [ \t\r\n]+ -> skip;
