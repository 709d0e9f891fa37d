"""A throwaway CA, and a certificate from it that serves on loopback and as a client's."""

import datetime
import ipaddress

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec


def issue_certificates(folder):
    """The paths, by the names of the keywords of `connect`."""
    authority, key = (ec.generate_private_key(ec.SECP256R1()) for _ in range(2))
    loopback = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
    now, day = datetime.datetime.now(datetime.UTC), datetime.timedelta(1)

    def signed(name, holder, extension):
        issuer, subject = (x509.Name.from_rfc4514_string(f"CN={each}") for each in ("ca", name))
        serial = x509.random_serial_number()
        builder = x509.CertificateBuilder(
            issuer, subject, holder.public_key(), serial, now - day, now + day
        )
        certificate = builder.add_extension(extension, False).sign(authority, hashes.SHA256())
        return certificate.public_bytes(serialization.Encoding.PEM)

    paths = {"ca": folder / "ca.crt", "certificate": folder / "tls.crt", "key": folder / "tls.key"}
    folder.mkdir()
    paths["ca"].write_bytes(signed("ca", authority, x509.BasicConstraints(True, None)))
    paths["certificate"].write_bytes(signed("leaf", key, loopback))
    plain = (serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    paths["key"].write_bytes(key.private_bytes(serialization.Encoding.PEM, *plain))
    return paths
