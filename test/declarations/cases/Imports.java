import static java.lang.Math.nothing; // error: cant.resolve.location
import static java.util.HashMap.Entry;
import static java.lang.Integer.*;
import static java.lang.Long.*;

import java.awt.*;
import java.util.*;
import java.util.Date;
import java.sql.*;
import nowhere.*; // error: doesnt.exist
import nowhere.Lost; // error: doesnt.exist

class Imports {
    Date singleImportWins;
    Entry<String, String> inheritedMember;
    List twoPackages; // error: ref.ambiguous
    Lost lost; // error: cant.resolve.location
    long limit = MAX_VALUE; // error: ref.ambiguous
    int parsed = parseInt("1");
}
