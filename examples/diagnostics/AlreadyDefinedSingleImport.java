// key: compiler.err.already.defined.single.import
// rule: Two single imports cannot bring in different classes under one name.
// jls: 7.5.1

import java.util.Date;
import java.sql.Date;

class Diary {}
