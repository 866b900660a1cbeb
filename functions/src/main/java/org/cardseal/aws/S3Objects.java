package org.cardseal.aws;

import java.util.List;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.FileHeaders;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.UnavailableException;
import software.amazon.awssdk.core.ResponseBytes;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.PutObjectRequest;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.S3Object;
import software.amazon.awssdk.utils.Lazy;

/**
 * Objects in a bucket, whose version is the ETag. A reader needs {@code s3:ListBucket} too: without
 * it, S3 answers 403 for an object that is not there.
 */
final class S3Objects implements ObjectStore {
  private static final String WRITING = "writing to S3";
  private static final int CONFLICT = 409;
  private static final int PRECONDITION_FAILED = 412;

  private final Lazy<S3Client> s3;
  private final String bucket;

  S3Objects(Lazy<S3Client> s3, String bucket) {
    this.s3 = s3;
    this.bucket = bucket;
  }

  @Override
  public Optional<Stored> get(String name) {
    String key = checked(name);
    return Calls.make(
        "reading from S3",
        () -> {
          try {
            ResponseBytes<GetObjectResponse> object =
                s3.getValue().getObjectAsBytes(it -> it.bucket(bucket).key(key));
            return Optional.of(
                new Stored(Bytes.of(object.asByteArrayUnsafe()), object.response().eTag()));
          } catch (NoSuchKeyException absent) {
            return Optional.empty();
          }
        });
  }

  @Override
  public boolean create(String name, Bytes content) {
    return write(request(name).ifNoneMatch("*").build(), content);
  }

  @Override
  public boolean replace(String name, Bytes content, String version) {
    return write(request(name).ifMatch(version).build(), content);
  }

  @Override
  public void put(String name, Bytes content) {
    if (!write(request(name).build(), content)) {
      throw new UnavailableException(WRITING + ": refused", null);
    }
  }

  @Override
  public void delete(String name) {
    String key = checked(name);
    Calls.make(
        "deleting from S3", () -> s3.getValue().deleteObject(it -> it.bucket(bucket).key(key)));
  }

  @Override
  public List<String> list(String folder) {
    String prefix = folder.isEmpty() ? "" : checked(folder.substring(0, folder.length() - 1)) + "/";
    return Calls.make(
        "listing in S3",
        () ->
            s3
                .getValue()
                .listObjectsV2Paginator(it -> it.bucket(bucket).prefix(prefix))
                .contents()
                .stream()
                .map(S3Object::key)
                .filter(ObjectStore::isName)
                .toList());
  }

  private boolean write(PutObjectRequest request, Bytes content) {
    return Contention.settle(WRITING, () -> Calls.make(WRITING, () -> attempt(request, content)));
  }

  /** Empty if another write to the name was under way, which S3 asks its callers to retry. */
  private Optional<Boolean> attempt(PutObjectRequest request, Bytes content) {
    try {
      s3.getValue().putObject(request, RequestBody.fromBytes(content.toArray()));
      return Optional.of(true);
    } catch (NoSuchKeyException nothingToReplace) {
      return Optional.of(false);
    } catch (S3Exception e) {
      return switch (e.statusCode()) {
        case PRECONDITION_FAILED -> Optional.of(false);
        case CONFLICT -> Optional.empty();
        default -> throw e;
      };
    }
  }

  private PutObjectRequest.Builder request(String name) {
    FileHeaders headers = FileHeaders.of(name);
    return PutObjectRequest.builder()
        .bucket(bucket)
        .key(checked(name))
        .contentType(headers.contentType())
        .cacheControl(headers.cacheControl());
  }

  private static String checked(String name) {
    if (!ObjectStore.isName(name)) {
      throw new IllegalArgumentException("This is not an object's name.");
    }
    return name;
  }
}
