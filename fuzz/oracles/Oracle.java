// Answers for Maven, in the form that oracle.py describes. `cycle A B` says whether some third version makes a cycle.

import java.io.*;
import java.util.*;
import org.apache.maven.artifact.versioning.ComparableVersion;

public class Oracle {
  public static void main(String[] arguments) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    PrintWriter output = new PrintWriter(new BufferedOutputStream(System.out));
    for (String line; (line = input.readLine()) != null; ) {
      String[] cells = line.split("\t");
      int order = compare(cells[1], cells[2]);
      output.println(cells[0].equals("compare") ? order : isInCycle(cells[1], cells[2], order));
    }
    output.flush();
  }

  static int compare(String a, String b) {
    return Integer.signum(new ComparableVersion(a).compareTo(new ComparableVersion(b)));
  }

  /** Looks among the starts of both versions for one that Maven puts on the wrong side of each. */
  static boolean isInCycle(String a, String b, int order) {
    for (String text : List.of(a, b)) {
      for (int length = 1; length <= text.length(); length++) {
        String third = text.substring(0, length);
        if (compare(b, third) == order && compare(third, a) == order) return true;
      }
    }
    return false;
  }
}
