package dev.pleth.data;

import dev.pleth.core.BadInputException;
import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which proxy a request goes through. */
@FunctionalInterface
interface Proxies {
  /** A proxy, and the "user:password" that it wants, if any. */
  record Route(Proxy proxy, @Nullable String login) {
    Authenticator authenticator() {
      return new Authenticator() {
        @Override
        protected @Nullable PasswordAuthentication getPasswordAuthentication() {
          if (login == null || getRequestorType() != RequestorType.PROXY) {
            return null;
          }
          String[] parts = login.split(":", 2);
          return new PasswordAuthentication(
              parts[0], parts.length > 1 ? parts[1].toCharArray() : new char[0]);
        }
      };
    }
  }

  Route to(URI address);

  /** Honours https_proxy, http_proxy, all_proxy and no_proxy, and failing those Java's settings. */
  static Proxies of(Map<String, String> environment) {
    return address -> {
      String host = String.valueOf(address.getHost()).toLowerCase(Locale.ROOT);
      boolean exempt =
          host.matches("localhost|127\\.[\\d.]+|\\[::1]")
              || Arrays.stream(variable(environment, "no_proxy").orElse("").split("[,\\s]+"))
                  .map(entry -> entry.toLowerCase(Locale.ROOT).replaceAll("^\\*?\\.|:\\d+$", ""))
                  .anyMatch(
                      entry ->
                          entry.equals("*") || host.equals(entry) || host.endsWith("." + entry));
      if (exempt) {
        return new Route(Proxy.NO_PROXY, null);
      }
      return variable(environment, address.getScheme() + "_proxy")
          .or(() -> variable(environment, "all_proxy"))
          .map(Proxies::parse)
          .orElseGet(() -> new Route(ProxySelector.getDefault().select(address).get(0), null));
    };
  }

  private static Optional<String> variable(Map<String, String> environment, String name) {
    return Optional.ofNullable(
            environment.getOrDefault(name, environment.get(name.toUpperCase(Locale.ROOT))))
        .filter(value -> !value.isBlank());
  }

  private static Route parse(String setting) {
    // The setting is not repeated in the message, since it may hold a password.
    String problem = "The proxy setting is not an address. Write it as http://host:port.";
    try {
      URI proxy = new URI(setting.contains("://") ? setting.strip() : "http://" + setting.strip());
      if (proxy.getHost() == null || proxy.getPort() > 65_535) {
        throw new BadInputException(problem);
      }
      boolean socks = proxy.getScheme().startsWith("socks");
      int port = proxy.getPort() >= 0 ? proxy.getPort() : socks ? 1080 : 80;
      return new Route(
          new Proxy(
              socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
              InetSocketAddress.createUnresolved(proxy.getHost(), port)),
          proxy.getUserInfo());
    } catch (URISyntaxException e) {
      throw new BadInputException(problem);
    }
  }
}
