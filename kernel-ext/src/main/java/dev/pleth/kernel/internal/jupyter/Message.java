package dev.pleth.kernel.internal.jupyter;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;

/**
 * A message from a client.
 *
 * @param identities the routing prefix, which a reply must repeat
 */
record Message(List<byte[]> identities, JsonObject header, JsonObject content) {
  /** The parent of output that no request caused. */
  static final Message NONE = new Message(List.of(), new JsonObject(), new JsonObject());

  String type() {
    return header.has("msg_type") ? header.get("msg_type").getAsString() : "";
  }

  String text(String name) {
    return has(name) ? content.get(name).getAsString() : "";
  }

  boolean flag(String name, boolean ifAbsent) {
    return has(name) ? content.get(name).getAsBoolean() : ifAbsent;
  }

  int number(String name, int ifAbsent) {
    return has(name) ? content.get(name).getAsInt() : ifAbsent;
  }

  private boolean has(String name) {
    JsonElement value = content.get(name);
    return value != null && value.isJsonPrimitive();
  }
}
