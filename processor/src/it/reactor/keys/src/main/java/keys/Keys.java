package keys;

public class Keys {
  public static int key() {
    return 10;
  }
}
