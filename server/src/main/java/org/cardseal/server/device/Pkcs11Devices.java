package org.cardseal.server.device;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Deadline;
import org.cardseal.platform.ports.Devices;
import org.cardseal.platform.ports.SealFault;
import org.cardseal.platform.ports.SealUnavailableException;
import org.cardseal.platform.ports.SecretStore;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.UnavailableException;
import org.xipki.pkcs11.wrapper.PKCS11Constants;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;
import org.xipki.pkcs11.wrapper.Token;

/**
 * Tokens through PKCS#11. Each use has a session of its own, so nothing is left that pulling a
 * token out could spoil.
 */
public final class Pkcs11Devices implements Devices {
  /** A token that hangs must not keep the server's threads from revoking. */
  private static final long WAITING_SECONDS = 8;

  private static final Set<Long> ABSENT =
      Set.of(
          PKCS11Constants.CKR_TOKEN_NOT_PRESENT,
          PKCS11Constants.CKR_DEVICE_REMOVED,
          PKCS11Constants.CKR_SLOT_ID_INVALID);

  /** A use that has gone on for this long is taken to hang. */
  private static final Duration HANGING = Duration.ofMinutes(1);

  /** A failure of a token that was there, with the machine's timer at the time. */
  private record Failure(Coded reason, long at) {}

  private interface Work<T> {
    T on(Token token, TokenPin pin) throws PKCS11Exception;
  }

  private interface KeyWork<T> {
    T on(TokenKey key) throws PKCS11Exception;
  }

  private final Path dataFolder;
  private final Settings settings;
  private final SecretStore secrets;

  /** Held during each use, as starting a module anew ends all its sessions. */
  private final Lock lock = new ReentrantLock(/* fair= */ true);

  private final Map<Path, Pkcs11Module> modules = new HashMap<>();
  private final Map<String, TokenPin> pins = new ConcurrentHashMap<>();
  private final Map<Address, Failure> failures = new ConcurrentHashMap<>();
  private volatile long usedSince = System.nanoTime();

  /** No module is loaded from {@code dataFolder}, which holds what users have sent. */
  public Pkcs11Devices(Path dataFolder, Settings settings, SecretStore secrets) {
    this.dataFolder = dataFolder;
    this.settings = settings;
    this.secrets = secrets;
  }

  @Override
  public Found find(Address address, boolean retryPin) {
    if (retryPin) {
      pin(address).forgetRefusal();
    }
    return withKey(address, retryPin, key -> key.describe(address.key()));
  }

  @Override
  public Optional<SealFault> fault(Address address) {
    if (lock.tryLock()) {
      try {
        usedSince = System.nanoTime();
        withToken(address, /* lastTryAllowed= */ false, (token, pin) -> token);
      } catch (SealUnavailableException e) {
        return Optional.of(new SealFault(e.reason(), Duration.ZERO));
      } finally {
        lock.unlock();
      }
    } else if (since(usedSince).compareTo(HANGING) > 0) {
      return Optional.of(
          new SealFault(
              Coded.of(
                  "device-silent",
                  "the token does not answer. Plug it in again, or restart the server"),
              Duration.ZERO));
    }
    return Optional.ofNullable(failures.get(address))
        .map(last -> new SealFault(last.reason(), since(last.at())));
  }

  @Override
  public List<Bytes> sign(Address address, List<Bytes> digests, Deadline deadline) {
    return withKey(address, /* lastTryAllowed= */ false, key -> key.sign(digests, deadline));
  }

  private <T> T withKey(Address address, boolean lastTryAllowed, KeyWork<T> work) {
    try {
      if (!lock.tryLock(WAITING_SECONDS, TimeUnit.SECONDS)) {
        throw Refusal.busy().adding("The token is still at work on another request.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("waiting for the token: interrupted", e);
    }
    try {
      usedSince = System.nanoTime();
      failures.remove(address);
      return withToken(
          address,
          lastTryAllowed,
          (token, pin) -> {
            Session session = token.openSession(/* rwSession= */ false);
            try {
              pin.send(session, PKCS11Constants.CKU_USER);
              return work.on(new TokenKey(session, pin, address.key()));
            } finally {
              // Closing the last session logs out.
              session.closeSession();
            }
          });
    } catch (SealUnavailableException e) {
      // A fault that can be seen without the PIN needs no remembering, and ends as soon as it is
      // mended.
      if (fault(address).isEmpty()) {
        failures.put(address, new Failure(e.reason(), System.nanoTime()));
      }
      throw e;
    } finally {
      lock.unlock();
    }
  }

  private TokenPin pin(Address address) {
    return pins.computeIfAbsent(address.token(), token -> new TokenPin(token, settings, secrets));
  }

  private static Duration since(long timer) {
    return Duration.ofNanos(System.nanoTime() - timer);
  }

  /**
   * A module may remember a token that has since been pulled out, so a failure gets a second try.
   */
  private <T> T withToken(Address address, boolean lastTryAllowed, Work<T> work) {
    TokenPin pin = pin(address);
    pin.requireNotRefused();
    Pkcs11Module module = modules.computeIfAbsent(moduleFile(address.module()), Pkcs11Module::new);
    for (int attempt = 1; ; attempt++) {
      try {
        Token token = module.token(address.token());
        if (token.getTokenInfo().hasFlagBit(PKCS11Constants.CKF_USER_PIN_LOCKED)) {
          throw new SealUnavailableException(
              Coded.of("device-locked", "the token's PIN is locked. Its maker's tool unlocks it"));
        } else if (!lastTryAllowed
            && token.getTokenInfo().hasFlagBit(PKCS11Constants.CKF_USER_PIN_FINAL_TRY)) {
          throw new SealUnavailableException(
              Coded.of(
                  "device-last-try",
                  "one more wrong PIN would lock the token. If the server's is right, run \"cardseal keys adopt\" with --retry-pin"));
        }
        return work.on(token, pin);
      } catch (PKCS11Exception e) {
        module.stop();
        if (attempt > 1) {
          throw new SealUnavailableException(
              ABSENT.contains(e.getErrorCode())
                  ? Coded.of(
                      "device-absent",
                      "the token {} is not plugged in",
                      Reasons.name(address.token()))
                  : Coded.of("device-failed", "the token failed with {}", e.getErrorName()),
              e);
        }
      } catch (SealUnavailableException e) {
        module.stop();
        if (attempt > 1) {
          throw e;
        }
      }
    }
  }

  /** A module runs as part of the server, so it must be one that the machine's keeper installed. */
  private Path moduleFile(String given) {
    try {
      Path file = Path.of(given).toRealPath();
      PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
      if (!Path.of(given).isAbsolute()
          || !Files.isRegularFile(file)
          || file.startsWith(dataFolder.toRealPath())
          || (posix != null
              && posix.readAttributes().permissions().contains(PosixFilePermission.OTHERS_WRITE))) {
        throw new SealUnavailableException(
            Coded.of(
                "module-unsafe",
                "the module must be given by its whole path, lie outside the data folder, and not be writable by everyone"));
      }
      return file;
    } catch (IOException | InvalidPathException e) {
      throw new SealUnavailableException(
          Coded.of("module-missing", "the server's machine has no module at this path"), e);
    }
  }
}
